import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SignJWT } from 'jose';
import { describe, expect, it } from 'vitest';
import { openServer, ROOT, runCli } from '../support/cli.ts';
import { tempProject } from '../support/project.ts';
import { markdown } from '../support/site.ts';

const PAGE = readFileSync(join(ROOT, 'docs/extending.md'), 'utf8');

function projectOf(heading) {
  const [, recipe] = /^```js\n(.*?)^```/ms.exec(PAGE.split(`\n## ${heading}\n`)[1]);
  return tempProject({
    'package.json': '{"type": "module"}',
    'postmeta.config.js': recipe,
    'content/posts/long.md': markdown({ title: 'Long' }, 'word '.repeat(450)),
    'content/posts/draft.md': markdown({ title: 'Draft', status: 'draft' }),
  });
}

describe('the recipe for', () => {
  it('a computed field answers, and is in the printed schema', async () => {
    const cwd = projectOf('A computed field');
    const { stdout } = await runCli(['query', '{ post(slug: "long") { readingMinutes } }'], { cwd });
    expect(JSON.parse(stdout)).toEqual({ data: { post: { readingMinutes: 3 } } });
    expect((await runCli(['schema'], { cwd })).stdout).toContain('  readingMinutes: Int\n');
  });

  it('a plugin times every answer anew', async () => {
    const server = await openServer([], { cwd: projectOf('An Envelop plugin') });
    const times = new Set();
    for (let round = 0; round < 3; round++) {
      const { data, extensions } = await server.run('{ post(slug: "long") { title } }');
      expect([data.post.title, typeof extensions.milliseconds]).toEqual(['Long', 'number']);
      times.add(extensions.milliseconds);
    }
    expect(times.size).toBe(3);
  });

  it('a JWT gives each role its rights, and a bad token none', async () => {
    const secret = 'a secret of thirty-two characters';
    const env = { JWT_SECRET: secret, POSTMETA_READ_TOKEN: 'read' };
    const server = await openServer([], { cwd: projectOf('Sign-in with a JWT'), env });
    const sign = (role, key = secret, expiry = '1h') =>
      new SignJWT({ role })
        .setProtectedHeader({ alg: 'HS256' })
        .setExpirationTime(expiry)
        .sign(new TextEncoder().encode(key));
    const read = (token?) => server.run('{ post(slug: "draft") { id } }', {}, token);

    const reviewer = await sign('reviewer');
    const { id } = (await read(reviewer)).data.post;
    expect(await read('read')).toEqual({ data: { post: { id } } });
    for (const token of [undefined, await sign('guest')])
      expect(await read(token)).toEqual({ data: { post: null } });
    for (const token of [await sign('editor', `another ${secret}`), await sign('editor', secret, '1h ago')])
      expect(await read(token)).toMatchObject({ errors: [{ extensions: { code: 'UNAUTHENTICATED' } }] });

    const write = (token) =>
      server.run(`mutation { addPostMeta(id: "${id}", key: "a", value: 1) { changed } }`, {}, token);
    expect((await write(reviewer)).errors[0].extensions.code).toBe('FORBIDDEN');
    expect(await write(await sign('editor'))).toEqual({ data: { addPostMeta: { changed: true } } });
  });
});
