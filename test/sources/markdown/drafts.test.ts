import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { openReceiver, subscribe } from '../../support/events.ts';
import { markdown, openSite } from '../../support/site.ts';
import { read } from './document/read.ts';
import { problemsOf } from './posts.ts';

const DRAFTS = [
  '---\ntitle: Secret\ndraft: true\n---\nText.\n',
  '\n\n--- # é\r\ntitle: Secret\r\ndraft: true\r\n---\r\nText.\r\n',
  '%YAML 1.2\n---\ntitle: Secret\ndraft: true\n---\nText.\n',
  '-----\ntitle: Secret\ndraft: true\n-----\nText.\n',
  '+++\ntitle = "Secret"\ndraft = true\n+++\nText.\n',
  '---toml\ntitle = "Secret"\ndraft = true\n---\nText.\n',
  ';;;\n{"title": "Secret", "draft": true}\n;;;\nText.\n',
  '{\n  "títle": "Secret",\n  "draft": true\n}\nText.\n',
];
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];
const VISIBLE = `{ posts(where: { postType: "any" }) { nodes { sourcePath id databaseId uri postType
  author { node { name } } tags { nodes { name } } } } tags { nodes { name } } users { nodes { name } }
  post(slug: "hello") { sourcePath } }`;
const visiblePaths = async (site) => (await site.data(VISIBLE)).posts.nodes.map((post) => post.sourcePath);

describe('a half-saved draft', () => {
  it.each(DRAFTS)('is hidden at every length of %j', (text) => {
    const prefixes = ENCODINGS.map((encode) => encode(text)).flatMap((bytes) =>
      Array.from({ length: bytes.length + 1 }, (_, length) => bytes.subarray(0, length)),
    );
    expect(prefixes.filter((bytes) => read(bytes).status === 'publish')).toEqual([]);
  });

  it('is hidden at start-up, with the reason', async () => {
    const site = await openSite({ 'a.md': '', 'b.md': '--', 'c.md': '\ufeff{', 'd.md': '- milk' });
    expect(await visiblePaths(site)).toEqual(['d.md']);
    expect(await problemsOf(site)).toEqual(Array(3).fill(expect.stringContaining('so the post is a draft')));
  });

  it('is never announced, and a published post is not withdrawn by its save', async () => {
    const files = {
      'a.md': DRAFTS[0],
      'b.md': '---\na: 1\n---\n---\ndraft: true\n---\nText.\n',
      'c.md': 'title: Secret\ndraft: true\n---\nText.\n',
      'live.md': markdown({ title: 'Live' }),
    };
    const { url, received } = await openReceiver();
    const site = await openSite(files, { webhook: url });
    const query = 'subscription { postChanged { kind post { slug } } }';
    const { changes } = await subscribe(site.gateway.fetch, 'http://localhost/graphql', query);
    for (const length of [0, 1, 2, 8, 13, 15, 99]) {
      site.write(
        Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.slice(0, length)])),
      );
      await sleep(60);
      expect(await visiblePaths(site)).toEqual(['live.md']);
    }
    site.write({ 'new.md': markdown({ title: 'New' }) });
    await expect.poll(changes).toEqual([{ kind: 'CREATED', post: { slug: 'new' } }]);
    await expect.poll(() => received.flatMap((hook) => hook.changes)).toMatchObject([{ slug: 'new' }]);
  });

  it('is published once it has rested without its frontmatter', async () => {
    const site = await openSite({ 'a.md': DRAFTS[0] });
    site.write({ 'a.md': 'Text.\n' });
    await expect.poll(() => visiblePaths(site)).toEqual(['a.md']);
  });
});

describe('a second block of frontmatter', () => {
  const FIRST = '---\nlayout: post\n---\n';

  it.each([
    '---\n---\ntitle: Secret\ndraft: true\n---\nText.\n',
    '---\r\n\r\n---\r\n# note\r\nstatus: private\r\n\r\nText.\r\n',
    '---\n---\n---\n---\npublished: false\n---\n',
    '---\n---\ntitle: Sec',
    '---\n---\ntitle: A\n\ndraft: true\n---\n',
    '+++\n+++\ntitle = "Secret"\ndraft = true\n+++\nText.\n',
    `${FIRST}\n\ufeff---\ntitle: a: [\nDraft: yes\n---\nText.\n`,
    `${FIRST}draft: true\n---\nText.\n`,
    `${FIRST}+++\npassword = "x"\n+++\nText.\n`,
    `${FIRST}{"draft": true}\nText.\n`,
    `${FIRST}---\ntitle: A\nstatus: review\n---\n`,
    `${FIRST}---\na: 1\n---\n---\nisDraft: true\n---\n`,
    `${FIRST}${'\n'.repeat(2000)}---\ndraft: true\n---\n`,
    `${FIRST}---\ndraft: true\n\nText.\n`,
    ...['date created', 'título', 'seo.title', '"my key"'].flatMap((key) =>
      ['---\n---\n', FIRST].map((first) => `${first}${key}: 2020-01-01\ndraft: true\n---\nText.\n`),
    ),
    `${FIRST}---\nstatus: wip\n---\nText.\n`,
    `${FIRST}title: a\n\ndraft: true\n---\nText.\n`,
    `${FIRST}Title: a\nDraft: true\n---\nText.\n`,
    `${FIRST}---\nDraft: true\n---\nText.\n`,
    `${FIRST}---\ndescription: |\n  ~~~\n  code\n\n  ~~~\ndraft: true\n---\nText.\n`,
    `${FIRST}<!-- a -->\n\n<!--\nb\n-->\n---\ndraft: true\n---\nText.\n`,
    `${FIRST}<!--${'a\n'.repeat(1000)}-->\n---\ndraft: true\n---\nText.\n`,
  ])('hides the post, and says why, in case %#', (text) => {
    expect(read(text)).toMatchObject({
      isServed: false,
      problems: [expect.stringContaining('second block')],
    });
  });

  it.each([
    '---\n\nA thought.\n\n---\n\nAnother.\n',
    '---\nStatus: Accepted\n---\nText.\n',
    '---\nMy first draft: true to life.\n\nMore.\n---\n',
    '---\nlayout: center\n---\nA slide.\n',
    'Status: draft\n\nThe law is not passed.\n\n---\n',
    '```yaml\n---\ndraft: true\n---\n```\n',
    '---\n```yaml\n---\ntitle: A\ndraft: true\n---\n```\n',
    '# A law\nStatus: draft\n---\n',
    'Write this:\n\n---\ndraft: true\n---\n',
    'Example:\n```\n---\ndraft: true\n---\n```\n',
    '\nSSID: guest\nPassword: hello\n---\nText.\n',
    'Published: no\nAuthor: me\n---\n',
    'status: draft\n\nThe law is not passed.\n\n---\n',
    '\n# Settings\n\npassword: hello\n\n---\n',
    '---\nWrite this:\n\n    draft: true\n\n---\n',
    '<!-- a -->\nText.\n<!-- b -->\n---\ndraft: true\n---\n',
  ])('is not seen in the body %j', (body) => {
    expect(read(FIRST + body)).toMatchObject({ status: 'publish', problems: [] });
  });

  it('is looked for in a long line of comment marks without stalling', () => {
    expect(read(FIRST + '# a   '.repeat(100_000)).status).toBe('publish');
  });

  it.each(['publishDate', 'date', 'published_at'])('keeps its embargo under %s', async (key) => {
    const site = await openSite({ 'a.md': `---\n---\n${key}: 2099-01-01\n---\nText.\n` });
    expect(await visiblePaths(site)).toEqual([]);
  });
});

describe('a hidden file', () => {
  const live = markdown({ date: '2021-01-01', author: 'Ann Lee', tags: ['Tea'] });
  const FILES = {
    'posts/hello.md': live,
    'plumless.md': live,
    'trip/index.md': live,
    'pages/docs/a.md': live,
  };
  const older = (fields) => markdown({ date: '2020-01-01', author: 'ANN LEE', tags: ['TEA'], ...fields });

  it.each([
    ['_drafts/hello.md', {}],
    ['posts/copy.md', { slug: 'hello', date: '2021-01-01', draft: true }],
    ['a/hello.md', { status: 'private' }],
    ['buckeroo.md', { expiryDate: '2020-02-01' }],
    ['docs/a.md', { publishDate: '2099-01-01' }],
    ['trip/notes.md', { draft: true }],
  ])('at %s changes nothing that visitors see', async (path, fields) => {
    const [without, beside] = await Promise.all([
      openSite(FILES),
      openSite({ ...FILES, [path]: older(fields) }),
    ]);
    expect(await beside.data(VISIBLE)).toEqual(await without.data(VISIBLE));
  });

  it.each(['hello.md', 'trip/day.md'])(
    'at %s gives back what it took while it was published',
    async (path) => {
      const site = await openSite(FILES);
      const alone = await site.data(VISIBLE);
      site.write({ [path]: older({}) });
      await expect.poll(() => visiblePaths(site)).toContain(path);
      site.write({ [path]: older({ draft: true }) });
      await expect.poll(() => site.data(VISIBLE)).toEqual(alone);
      rmSync(join(site.folder, 'posts/hello.md'));
      await expect.poll(() => site.data('{ post(slug: "hello") { id } }')).toEqual({ post: null });
    },
  );
});
