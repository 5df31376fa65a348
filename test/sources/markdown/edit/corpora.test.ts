import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { rowsOf } from '../../../../src/model/meta.ts';
import { describeWithShared, unpackCorpus } from '../../../support/shared.ts';
import { read, update } from './update.ts';

/** Another value of the same kind, which differs in each of its parts. */
function another(value) {
  if (typeof value === 'number') return value + 1;
  if (typeof value === 'boolean') return !value;
  if (value === null) return 'x';
  if (Array.isArray(value)) return value.length === 0 ? ['x'] : value.map(another);
  if (typeof value === 'object')
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, another(part)]));
  if (/^\d{4}-\d\d-\d\d/.test(value)) return `${Number(value.slice(0, 4)) + 4}${value.slice(4)}`;
  if (/^\d+$/.test(value)) return `${value}1`;
  return value.replace(/\n*$/, (end) => `x${end}`);
}

describeWithShared('files that other people wrote', 'corpora', () => {
  it.each([
    ['wordpress-export', 96],
    ['rust-blog', 2857],
    ['astro-docs', 1947],
    ['next-blog', 48],
  ])('in %s: each of %i keys is updated and restored to the same bytes', (name, count) => {
    const folder = unpackCorpus(name);
    const cases = readdirSync(folder, { recursive: true })
      .filter((path) => /\.mdx?$/.test(path))
      .flatMap((path) => {
        const bytes = readFileSync(join(folder, path));
        const { meta } = read(bytes).value;
        return meta.keys.map((key) => {
          const [value] = rowsOf(meta, key);
          const updated = update(bytes, key, another(value));
          const restored = update(updated, key, value);
          return { name: `${path}: ${key}`, isSame: !updated.equals(bytes) && restored.equals(bytes) };
        });
      });
    expect(cases).toHaveLength(count);
    expect(cases.filter(({ isSame }) => !isSame).map(({ name }) => name)).toEqual([]);
  });
});
