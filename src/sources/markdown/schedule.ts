import { PUBLISH } from '../../model/post.ts';
import { epochOf, type Timestamp } from '../../util/dates/timestamp.ts';
import type { Schedule } from './document/types.ts';

const NEVER = Number.POSITIVE_INFINITY;

export interface Scheduled {
  readonly status: string;
  readonly date: Timestamp | null;
  readonly schedule: Schedule | null;
}

/** The clock moves a post from `future` to `publish`, and to `draft` when it expires. It moves no other status. */
export function statusAt(post: Scheduled, now: number): string {
  if (post.status !== PUBLISH && post.status !== 'future') return post.status;
  if ((post.schedule?.until ?? NEVER) <= now) return 'draft';
  const start = startOf(post);
  if (start === null) return post.status;
  return start > now ? 'future' : PUBLISH;
}

/** When the clock will next change this status; infinite if it never will. */
export function nextStatusChange(post: Scheduled): number {
  const end = post.schedule?.until ?? NEVER;
  if (post.status === 'future') return Math.min(startOf(post) ?? NEVER, end);
  return post.status === PUBLISH ? end : NEVER;
}

function startOf({ date, schedule }: Scheduled): number | null {
  const from = schedule?.from ?? null;
  return date ? Math.max(epochOf(date), from ?? -NEVER) : from;
}
