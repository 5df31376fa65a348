import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join, relative } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { createGateway } from '../../../src/index.ts';
import { READER_DIGEST } from '../../../src/sources/markdown/scan/reader-digest.ts';
import { ROOT, runCli } from '../../support/cli.ts';
import { makeFolder, markdown, READ_TOKEN, tempFolder, writeFiles } from '../../support/site.ts';

const FIELDS = `id databaseId uri slug status title date dateGmt excerpt allMeta
  author { node { name } } tags { nodes { name } }`;
const QUIET = { info() {}, warn() {}, error() {} };

function manyPosts(count) {
  const files = {
    'posts/broken.md': '---\ntitle: "never closed\n',
    'posts/near-miss.md': '---\ntitle: A: colon\ndate: 03/04/2020\n---\n',
    'posts/2019-05-01-prefixed.md': '# From a heading\n',
    'posts/in-review.md': markdown({ status: 'review', date: '2020-01-01 10:00:00' }),
    'bundle/index.md': markdown({ title: 'Bundle', author: 'sam' }),
    '_users/sam.md': markdown({ name: 'Sam Ito' }),
  };
  for (let n = 0; n < count; n++) {
    files[`posts/${n % 7}/p${n % (count - 5)}.md`] = markdown({
      title: `Post ${n} é`,
      date: `20${10 + (n % 10)}-03-04 05:06:07`,
      draft: n % 9 === 0,
      tags: [`t${n % 3}`],
      [`k${n % 4}`]: [n, { half: n / 2 }],
    });
  }
  return files;
}

/** Every post and problem of a folder, and the Markdown files that were opened to get them. */
async function startOn(content, options = {}) {
  const open = vi.spyOn(fs, 'openSync');
  const gateway = createGateway({ content, fields: [], readToken: READ_TOKEN, logger: QUIET, ...options });
  onTestFinished(() => gateway.close());
  await gateway.ready();
  const paths = open.mock.calls.map(([path]) => relative(content, String(path)));
  open.mockRestore();
  const posts = [];
  for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage; ) {
    const { data } = await gateway.execute({
      query: `query ($after: String) { posts(first: 100, after: $after, where: { stati: [PUBLISH, DRAFT] }) {
        nodes { ${FIELDS} } pageInfo { hasNextPage endCursor } } }`,
      variables: { after: page.endCursor },
      token: READ_TOKEN,
    });
    posts.push(...data.posts.nodes);
    page = data.posts.pageInfo;
  }
  return {
    answers: { posts, problems: await gateway.problems() },
    opened: paths.filter((path) => path.endsWith('.md')).sort(),
  };
}

afterEach(() => vi.unstubAllEnvs());

describe('after postmeta index', () => {
  let content: string;
  beforeAll(async () => {
    content = makeFolder(manyPosts(1000));
    // A newer file has no stamp yet, and is always read.
    await setTimeout(2100);
  });
  afterAll(() => fs.rmSync(content, { recursive: true }));

  async function indexed(folder = content, home = tempFolder()) {
    expect(await runCli(['index', folder], { env: { XDG_CACHE_HOME: home } })).toMatchObject({ code: 0 });
    const [name] = fs.readdirSync(join(home, 'postmeta'));
    const start = async (options = {}) => {
      vi.stubEnv('XDG_CACHE_HOME', tempFolder());
      const plain = await startOn(folder, options);
      vi.stubEnv('XDG_CACHE_HOME', home);
      const { answers, opened } = await startOn(folder, options);
      expect(answers).toEqual(plain.answers);
      expect(answers.posts.length).toBeGreaterThan(990);
      return opened;
    };
    return { home, scan: join(home, 'postmeta', name), start };
  }

  it("opens no post's file, and gives the same answers", async () => {
    const { start, scan } = await indexed();
    expect(await start()).toEqual(['_users/sam.md']);
    expect(fs.statSync(scan).mode & 0o777).toBe(0o600);
  });

  it.each([{ timeZone: 'Asia/Tokyo' }, { publicStatuses: ['review'] }])(
    'reads every file under %o',
    async (options) => {
      const { start } = await indexed();
      expect(await start(options)).toContain('posts/in-review.md');
    },
  );

  it.each([
    ['cut short', (bytes) => bytes.subarray(0, bytes.length / 2)],
    [
      'altered',
      (bytes) => Buffer.from(String(bytes.latin1Slice()).replace('"draft",', '"drift",'), 'latin1'),
    ],
    ['zeroed', (bytes) => Buffer.alloc(bytes.length)],
  ])('reads the files when the scan is %s', async (_, damage) => {
    const { start, scan } = await indexed();
    fs.writeFileSync(scan, damage(fs.readFileSync(scan)));
    expect((await start()).length).toBeGreaterThan(100);
  });

  it('sees what has changed since, even an edit that keeps the size and the modification time', async () => {
    const { start } = await indexed();
    const edited = join(content, 'posts/1/p1.md');
    const { atime, mtime } = fs.statSync(edited);
    fs.writeFileSync(edited, fs.readFileSync(edited, 'utf8').replace('false', 'true '));
    fs.utimesSync(edited, atime, mtime);
    fs.rmSync(join(content, 'posts/2/p2.md'));
    fs.chmodSync(join(content, 'posts/3/p3.md'), 0o600);
    writeFiles(content, { 'bundle/second.md': 'Now a type.' });
    expect(await start()).toEqual(['_users/sam.md', 'bundle/second.md', 'posts/1/p1.md', 'posts/3/p3.md']);
  });

  it('removes the scan of a folder that is gone', async () => {
    const gone = tempFolder(manyPosts(1000));
    const { home, scan } = await indexed(gone);
    fs.rmSync(gone, { recursive: true });
    await indexed(content, home);
    expect(fs.existsSync(scan)).toBe(false);
    expect(fs.readdirSync(join(home, 'postmeta'))).toHaveLength(1);
  });

  it('warns, and still writes the manifests, when the scan cannot be saved', async () => {
    const notAFolder = join(tempFolder({ file: '' }), 'file');
    const { code, stdout, stderr } = await runCli(['index', content], {
      env: { XDG_CACHE_HOME: notAFolder },
    });
    expect(code).toBe(0);
    expect(stdout).toContain('posts/_index.json');
    expect(stderr).toContain('The scan could not be saved');
  });
});

it('reads a large folder on several threads as it does on one', async () => {
  const content = tempFolder(manyPosts(12_000));
  const query = `{ posts(first: 1000, where: { tag: "t1" }) { totalCount nodes { ${FIELDS} } } }`;
  // The thread's script exists only in the build, so the source reads every file itself.
  const gateway = createGateway({ content, fields: [], logger: QUIET });
  onTestFinished(() => gateway.close());
  const { stdout } = await runCli(['query', query, '--content', content], { cwd: content });
  expect(JSON.parse(stdout).data.posts.totalCount).toBe(4000);
  expect(JSON.parse(stdout)).toEqual(await gateway.execute(query));
});

it('has a READER_DIGEST that changes with the reader (paste the expected value into reader-digest.ts)', () => {
  const files = new Set([join(ROOT, 'src/sources/markdown/scan/examine.ts')]);
  const hash = createHash('sha256');
  for (const file of files) {
    const code = fs.readFileSync(file, 'utf8');
    hash.update(code.replaceAll('\r', ''));
    for (const [, path] of code.matchAll(/^import (?!type )[^;]*from '(\.[^']+)'/gm))
      files.add(join(file, '..', path));
  }
  expect(READER_DIGEST).toBe(hash.digest('hex').slice(0, 16));
});
