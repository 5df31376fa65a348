import { WRITE_TOKEN } from './site.ts';

const ARGUMENTS = {
  add: { value: 'JSON!', unique: 'Boolean' },
  update: { value: 'JSON!', prevValue: 'JSON' },
  delete: { value: 'JSON' },
  increment: { by: 'Int' },
};

/** The text of a meta mutation that takes its arguments as variables, and reads the key back. */
export function mutation(op: string, owner = 'Post'): string {
  const all = Object.entries({ id: 'ID!', key: 'String!', ...ARGUMENTS[op] });
  return `mutation (${all.map(([name, type]) => `$${name}: ${type}`)}) {
    result: ${op}${owner}Meta(${all.map(([name]) => `${name}: $${name}`)}) {
      changed
      holder: ${owner.toLowerCase()} { single: meta(key: $key, single: true) values: meta(key: $key) }
    }
  }`;
}

/** Gives `{ changed, single, values }`. Any error fails the test. */
export async function mutate(site, op: string, variables: object, owner = 'Post') {
  const { changed, holder } = (await site.data(mutation(op, owner), variables, WRITE_TOKEN)).result;
  return { changed, ...holder };
}

export async function mutationError(site, op: string, variables: object, owner = 'Post') {
  const [error] = (await site.run(mutation(op, owner), variables, WRITE_TOKEN)).errors ?? [];
  return { code: error?.extensions.code, message: error?.message };
}

/** The global ID of a file's post, from `type/name`. */
export const fileId = (identity: string) => Buffer.from(`post:${identity}`).toString('base64');
