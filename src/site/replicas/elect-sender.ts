import type { Redis } from 'ioredis';
import type { ElectSender } from '../changes/webhook.ts';

/** Long enough for every replica to have seen a change, and short enough not to outlive a deployment. */
const ELECTION_SECONDS = 60;
/** Keeps each command well within its timeout when a whole folder changes. */
const SUBJECTS_PER_COMMAND = 1000;

// A key holds the elected replica and a version. That replica is elected for the version again, since it then has
// seen the subject change and change back.
const SCRIPT = `
local replica, won = ARGV[1], {}
for index, key in ipairs(KEYS) do
  local version, held = ARGV[index + 1], redis.call('get', key)
  if held and held ~= replica .. version and held:sub(#replica + 1) == version then
    won[index] = 0
  else
    redis.call('set', key, replica .. version, 'EX', ${ELECTION_SECONDS})
    won[index] = 1
  end
end
return won`;

interface Link {
  key(name: string): string;
  attempt<Result>(work: (redis: Redis) => Promise<Result>): Promise<Result | undefined>;
}

/**
 * Without Redis every replica is elected: a webhook sent twice does less harm than one not sent.
 * All matches' names must be of one length.
 */
export async function electSender(
  link: Link,
  replica: string,
  destination: string,
  versions: Parameters<ElectSender>[0],
): Promise<boolean[]> {
  const won: boolean[] = [];
  for (let start = 0; start < versions.length; start += SUBJECTS_PER_COMMAND) {
    const part = versions.slice(start, start + SUBJECTS_PER_COMMAND);
    const keys = part.map(([subject]) => link.key(`announced:${destination}:${subject}`));
    const replies = (await link.attempt((redis) =>
      redis.eval(SCRIPT, keys.length, ...keys, replica, ...part.map(([, version]) => version)),
    )) as number[] | undefined;
    won.push(...part.map((_, index) => replies?.[index] !== 0));
  }
  return won;
}
