import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../../src/config/resolve.ts';
import { createGateway } from '../../src/index.ts';

const field = (type, name, returns) => (builder) =>
  builder.objectField(type, name, (t) => t.field({ type: returns, resolve: () => null }));

describe('a mistake in the configuration', () => {
  it.each([
    [{ plugin: [] }, 'There is no option "plugin". Did you mean "plugins"?'],
    [{ types: { a: { plurl: 'b' } } }, 'There is no option "types.a.plurl". Did you mean "plural"?'],
    [
      { taxonomies: { a: { archive: true } } },
      'There is no option "taxonomies.a.archive". The keys are singular,',
    ],
    [{ types: ['a'] }, 'types must be an object, but is ["a"].'],
    [{ types: { a: { archive: 'yes' } } }, 'types.a.archive must be true or false, but is "yes".'],
    [{ types: { a: { singular: 'a-b' } } }, 'types.a.singular must be a GraphQL name'],
    [{ types: { a: { slug: '../b' } } }, 'types.a.slug must be a path such as'],
    [{ types: { 'a b': {} } }, 'The key of types["a b"] must be a name'],
    [{ types: { any: {} } }, 'The key of types.any must be a name'],
    [{ types: { 日本: {} } }, 'types["日本"].singular must be given'],
    [
      { types: { recipe: {}, recipes: {} } },
      'types.recipes.singular is "recipes", which clashes with types.recipe.plural.',
    ],
    [{ types: { tag: {} } }, 'types.tag.singular is "tag", which clashes with taxonomies.post_tag.singular.'],
    [{ types: { a: { singular: 'User' } } }, "clashes with one of postmeta's own names"],
    [
      { types: { a: { slug: 'c' }, b: { slug: 'c' } } },
      'types.b.slug is "c", which clashes with types.a.slug.',
    ],
    [{ menuLocations: ['top-bar', 'top_bar'] }, 'menuLocations[1] is "top_bar", which clashes'],
    [{ plugins: { secret: 'hunter2' } }, 'plugins must be a list, but is an object.'],
    [{ plugins: [() => ({})] }, 'plugins[0] must be a plugin, such as useSomething(), but is a function.'],
    [{ authenticate: 'hunter2' }, 'authenticate must be a function, but is text.'],
    [{ content: { password: 'hunter2' } }, 'content must be text, but is an object.'],
    [
      { extendSchema: field('Post', 'title', 'String') },
      'extendSchema failed: Duplicate field title on Post.',
    ],
    [{ extendSchema: field('Pots', 'a', 'String') }, /extendSchema failed: .*Pots/],
    [{ extendSchema: field('Post', 'a', 'PostConnection') }, 'Post.a cannot return PostConnection.'],
    [{ extendSchema: () => Promise.reject(new Error('Late')) }, 'extendSchema failed: it must not be async.'],
    [{ markdown: async () => {} }, 'markdown failed: it must not be async.'],
    [{ readToken: 'hunter2', markdown: (md) => md.enable('hunter2') }, /markdown failed: .*\*\*\*\.$/],
  ])('%j throws at once', (options, message) => {
    expect(() => createGateway({ fields: [], ...options })).toThrow(message);
  });
});

describe('the response cache', () => {
  it.each([
    [{}, true],
    [{ plugins: [], markdown() {} }, true],
    [{ plugins: [{}] }, false],
    [{ extendSchema() {} }, false],
    [{ plugins: [{}], responseCache: true }, true],
  ])('with %o is on: %s', (options, isOn) => {
    expect(resolveConfig(options).responseCache).toBe(isOn);
  });
});
