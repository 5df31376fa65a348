import type { Redis } from 'ioredis';
import type { Claim } from '../changes/webhook.ts';

/** Long enough for every replica to have seen a change, and short enough not to outlive a deployment. */
const CLAIM_SECONDS = 60;
/** Keeps each command well within its timeout when a whole folder changes. */
const CLAIMS_PER_COMMAND = 1000;

// A key holds its claimant and a version. The claimant may claim that version again, since it then has
// seen the subject change and change back.
const SCRIPT = `
local claimant, won = ARGV[1], {}
for index, key in ipairs(KEYS) do
  local version, held = ARGV[index + 1], redis.call('get', key)
  if held and held ~= claimant .. version and held:sub(#claimant + 1) == version then
    won[index] = 0
  else
    redis.call('set', key, claimant .. version, 'EX', ${CLAIM_SECONDS})
    won[index] = 1
  end
end
return won`;

interface Link {
  key(name: string): string;
  attempt<Result>(work: (redis: Redis) => Promise<Result>): Promise<Result | undefined>;
}

/**
 * Without Redis every claim succeeds: a webhook sent twice does less harm than one not sent.
 * All claimants' names must be of one length.
 */
export async function claim(
  link: Link,
  claimant: string,
  destination: string,
  versions: Parameters<Claim>[0],
): Promise<boolean[]> {
  const won: boolean[] = [];
  for (let start = 0; start < versions.length; start += CLAIMS_PER_COMMAND) {
    const part = versions.slice(start, start + CLAIMS_PER_COMMAND);
    const keys = part.map(([subject]) => link.key(`announced:${destination}:${subject}`));
    const replies = (await link.attempt((redis) =>
      redis.eval(SCRIPT, keys.length, ...keys, claimant, ...part.map(([, version]) => version)),
    )) as number[] | undefined;
    won.push(...part.map((_, index) => replies?.[index] !== 0));
  }
  return won;
}
