import { readDocument } from '../../../../src/sources/markdown/document/read-document.ts';
import type { Document, ReadOptions } from '../../../../src/sources/markdown/document/types.ts';
import type { JsonValue } from '../../../../src/util/json.ts';

export const OPTIONS: ReadOptions = { timeZone: 'UTC', publicStatuses: [] };

export interface Result extends Partial<Document> {
  readonly isServed: boolean;
  /** The last row of each meta key. */
  readonly values: Record<string, JsonValue | undefined>;
  /** Each as `line: message`. */
  readonly problems: string[];
}

export function read(file: string | Uint8Array, options: Partial<ReadOptions> = {}): Result {
  const bytes = typeof file === 'string' ? Buffer.from(file) : file;
  const { value, problems } = readDocument(bytes, { ...OPTIONS, ...options });
  return {
    ...value,
    isServed: value !== null,
    values: Object.fromEntries(value?.meta.keys.map((key, row) => [key, value.meta.values[row]]) ?? []),
    problems: problems.map(({ line, message }) => `${line}: ${message}`),
  };
}

export function readYaml(source: string, options?: Partial<ReadOptions>): Result {
  return read(`---\n${source}\n---\nBody.\n`, options);
}

export function readToml(source: string): Result {
  return read(`+++\n${source}\n+++\nBody.\n`);
}
