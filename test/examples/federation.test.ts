import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../support/cli.ts';
import { READ_TOKEN } from '../support/site.ts';
import { ask, startCommand } from './command.ts';

const COMMAND = ['npm', 'run', 'example:federation', '--', '--port', '0'];
const READY = /postmeta +(\S+)\nReviews +(\S+)\nRouter +(\S+)\n/;

describe('npm run example:federation', () => {
  let example: Awaited<ReturnType<typeof startCommand>>;
  let router: string;

  beforeAll(async () => {
    example = await startCommand(COMMAND, ROOT, READY, { POSTMETA_READ_TOKEN: READ_TOKEN });
    router = example.match[3];
  });

  afterAll(() => example?.stop());

  it("joins reviews to a post, in its README's query", async () => {
    const readme = readFileSync(join(ROOT, 'examples/federation/README.md'), 'utf8');
    const [, query] = /```graphql\n(.*?)```/s.exec(readme);
    expect(await ask(router, query)).toEqual({
      data: {
        post: { title: 'Chocolate Cake', meta: 8, averageStars: 4.5, reviews: [{ stars: 5 }, { stars: 4 }] },
      },
    });
  });

  it('joins a post to every review', async () => {
    const titles = ['Chocolate Cake', 'Chocolate Cake', 'Roast Tomato Soup', 'Weekend Croissants'];
    expect(await ask(router, '{ reviews { post { title } } }')).toEqual({
      data: { reviews: titles.map((title) => ({ post: { title } })) },
    });
  });

  it('shows a draft only to a caller with the token', async () => {
    const query = '{ post(slug: "sourdough-diary") { title averageStars } }';
    expect(await ask(router, query, READ_TOKEN)).toEqual({
      data: { post: { title: 'A Sourdough Diary', averageStars: null } },
    });
    expect(await ask(router, query)).toEqual({ data: { post: null } });
  });

  it("passes on the codes of postmeta's errors", async () => {
    const { errors } = await ask(router, '{ post(slug: "tomato-soup") { meta(key: "_price") } }');
    expect(errors).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }]);
  });

  it('answers the introspection that GraphiQL needs', async () => {
    const { data } = await ask(router, '{ __type(name: "Post") { fields { name } } }');
    expect(data.__type.fields).toEqual(expect.arrayContaining([{ name: 'meta' }, { name: 'reviews' }]));
  });

  it('ends all three servers on Ctrl+C', async () => {
    await example.stop();
    for (const url of example.match.slice(1)) await expect(fetch(url)).rejects.toThrow('fetch failed');
  });
});
