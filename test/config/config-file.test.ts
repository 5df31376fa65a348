import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadConfigFile } from '../../src/config/config-file.ts';
import { resolveConfig } from '../../src/config/resolve.ts';
import { ROOT, runCli, runNode } from '../support/cli.ts';
import { tempProject } from '../support/project.ts';
import { markdown, tempFolder } from '../support/site.ts';

const SETTINGS = '{ generalSettings { title description url } }';
const SITE_2 = join(ROOT, '../shared/wordpress/site-2.config.mjs');
const POST = { 'content/posts/a.md': markdown({ title: 'A', size: 3 }) };

async function data(query, cwd, flags = [], env = {}) {
  const { stdout, stderr } = await runCli(['query', query, ...flags], { cwd, env });
  expect(stderr).toBe('');
  return JSON.parse(stdout).data;
}

describe('a config file', () => {
  const typed = `import { defineConfig, type UserConfig } from 'postmeta';
    import { title } from './title.ts';
    const config: UserConfig = { siteTitle: title };
    export default defineConfig(config);`;
  const plain = "export default { siteTitle: 'File' };";

  it.each([
    ['.mjs', { 'postmeta.config.mjs': plain }],
    ['.js in a module', { 'postmeta.config.js': plain, 'package.json': '{"type": "module"}' }],
    ['.js in any other package', { 'postmeta.config.js': plain, 'package.json': '{}' }],
    ['CommonJS', { 'postmeta.config.js': "module.exports = { siteTitle: 'File' };", 'package.json': '{}' }],
    [
      'CommonJS that requires postmeta',
      {
        'postmeta.config.js': "module.exports = require('postmeta').defineConfig({ siteTitle: 'File' });",
        'package.json': '{}',
      },
    ],
    ['.ts that was CommonJS', { 'postmeta.config.ts': `// module.exports = {};\n${plain}` }],
    ['.ts', { 'postmeta.config.ts': typed, 'title.ts': "export const title: string = 'File';" }],
  ])('is found in the working directory as %s', async (_, files) => {
    expect((await data(SETTINGS, tempProject({ ...POST, ...files }))).generalSettings.title).toBe('File');
  });

  it('gives way to a variable, which gives way to a flag', async () => {
    const cwd = tempFolder({
      'content/posts/a.md': '<script>1</script>',
      'postmeta.config.mjs':
        "export default { siteTitle: 'File', siteDescription: 'File', siteUrl: 'File', unsafeHtml: true }",
    });
    const env = { POSTMETA_SITE_TITLE: 'Variable', POSTMETA_SITE_DESCRIPTION: 'Variable' };
    const query = '{ generalSettings { title description url } post(slug: "a") { content } }';
    const { generalSettings, post } = await data(
      query,
      cwd,
      ['--site-title', 'Flag', '--no-unsafe-html'],
      env,
    );
    expect(generalSettings).toEqual({ title: 'Flag', description: 'Variable', url: 'File' });
    expect(post.content).not.toContain('<script');
  });

  it.each([
    [['--config', 'site/my.mjs'], { POSTMETA_CONFIG: 'nowhere.mjs' }],
    [[], { POSTMETA_CONFIG: 'site/my.mjs' }],
  ])('that is named by %j or %j has paths relative to itself', async (flags, env) => {
    const cwd = tempFolder({
      'postmeta.config.mjs': 'throw new Error("Not this one.")',
      'site/my.mjs': "export default { content: 'words', fields: ['fields.yaml', 'yoast'] }",
      'site/words/posts/a.md': markdown({ size: 3 }),
      'site/fields.yaml': 'box: { postTypes: [any], fields: { size: { type: integer } } }',
    });
    expect(await data('{ post(slug: "a") { box { size } seo { title } } }', cwd, flags, env)).toEqual({
      post: { box: { size: 3 }, seo: { title: null } },
    });
  });

  it('is never taken from a content folder', async () => {
    const cwd = tempFolder({ ...POST, 'content/postmeta.config.mjs': 'throw new Error("Ran.")' });
    expect(await runCli(['check', 'content'], { cwd })).toMatchObject({ code: 0, stderr: '' });
  });

  it.each([['serve'], ['check'], ['index'], ['infer'], ['schema'], ['post', 'meta', 'list', 'a']])(
    'is checked by %s',
    async (...args) => {
      const cwd = tempFolder({ 'postmeta.config.mjs': "export default { writeTokn: 'hunter2' }" });
      expect(await runCli(args, { cwd })).toEqual({
        code: 1,
        stdout: '',
        stderr: 'postmeta: postmeta.config.mjs: There is no option "writeTokn". Did you mean "writeToken"?\n',
      });
    },
  );

  it.each([
    [{ js: plain, ts: plain }, 'more than one config file: postmeta.config.js and postmeta.config.ts.'],
    [{ mjs: 'export const port = 1;' }, 'postmeta.config.mjs: There is no default export.'],
    [{ ts: 'export const port: number = 1;' }, 'postmeta.config.ts: There is no default export.'],
    [{ mjs: 'export default () => ({});' }, 'must be an object, but is a function.'],
    [
      { mjs: 'export default {\n  port: ],\n};' },
      "postmeta.config.mjs:2: It could not be loaded: Unexpected token ']'.",
    ],
    [{ ts: 'export default {\n  port: ],\n};' }, 'postmeta.config.ts:2: It could not be loaded: '],
    [
      { ts: '\nthrow new Error("No mysql://me:hunter2@db/wp\\nat all");' },
      'ts:2: It could not be loaded: No mysql://***@db/wp.',
    ],
    [
      { mjs: 'export default {\n  readToken: hunter2,\n};' },
      'postmeta.config.mjs:2: It could not be loaded: ',
    ],
    [
      { mjs: 'export default { markdown() { throw new Error("No.") } }' },
      'postmeta.config.mjs: markdown failed: No.',
    ],
  ])('%j stops the start with one line', async (files, message) => {
    const named = Object.entries(files).map(([ending, text]) => [`postmeta.config.${ending}`, text]);
    const { code, stderr } = await runCli(['schema'], { cwd: tempFolder(Object.fromEntries(named)) });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^postmeta: .*\n$/)]);
    expect(stderr).toContain(message);
    expect(stderr).not.toContain('hunter2');
  });
});

describe('defineConfig', () => {
  it('types the options, the builder and the context', async () => {
    const source = `import { createGateway, defineConfig } from 'postmeta';
      createGateway(defineConfig({
        maxBodySize: '1mb',
        types: { recipes: { archive: true } },
        plugins: [{ onExecute: ({ args }) => void args }],
        markdown: (md) => md.disable('table'),
        authenticate: async (request) => (request.headers.has('x') ? 'reader' : undefined),
        extendSchema(builder) {
          builder.queryField('a', (t) =>
            t.field({ type: 'Post', nullable: true, resolve: (_root, _args, context) => context.findPost({ slug: 'a' }) }));
          builder.objectField('Post', 'b', (t) => t.string({ nullable: true, resolve: (post) => post.title }));
          // @ts-expect-error
          builder.objectField('Post', 'c', (t) => t.string({ resolve: (post) => post.key }));
        },
      }));
      // @ts-expect-error
      defineConfig({ prot: 1 });`;
    const flags = '--noEmit --strict --module nodenext --skipLibCheck'.split(' ');
    const cwd = tempProject({ 'config.mts': source });
    const result = await runNode([join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, 'config.mts'], {
      cwd,
    });
    expect(result).toMatchObject({ code: 0, stdout: '' });
  });
});

describe('loading', () => {
  it('refuses a named file that is missing', async () => {
    await expect(loadConfigFile('nowhere.js')).rejects.toThrow('nowhere.js: There is no such config file.');
  });

  it('finds the certificates of a URL beside the file', async () => {
    const folder = tempFolder({
      'a.mjs': "export default { wordpress: 'mysql://me:a%2Bb@db/wp?ssl-mode=VERIFY_CA&ssl-ca=ca.pem' }",
    });
    const url = new URL((await loadConfigFile(join(folder, 'a.mjs'))).wordpress);
    expect([url.password, ...url.searchParams.values()]).toEqual([
      'a%2Bb',
      'VERIFY_CA',
      join(folder, 'ca.pem'),
    ]);
  });

  it.skipIf(!existsSync(SITE_2))("takes a real site's types, taxonomies and menu locations", async () => {
    const config = resolveConfig({}, 'command line', await loadConfigFile(SITE_2));
    expect(Object.keys(config.taxonomies)).toEqual(['cuisine', 'diet']);
  });
});
