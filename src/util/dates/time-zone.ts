import { getOrSet } from '../get-or-set.ts';
import { orNull } from '../or-null.ts';
import type { Timestamp } from './timestamp.ts';

/** How many milliseconds a zone's clock is ahead of UTC at a moment. */
type OffsetAt = (epochMs: number) => number;

const DAY_MS = 86_400_000;
const MAX_CACHED_DAYS = 50_000;
const FIXED_OFFSET = /^[+-](?:0\d|1[0-4]):[0-5]\d$/;
const TRAILING_OFFSET = /([+\u2212-])(\d\d):(\d\d)(?::(\d\d))?$/;

const zones = new Map<string, OffsetAt>();

/** Whether the name is an IANA zone, or an offset such as `+05:30`. */
export function isTimeZone(name: string): boolean {
  return orNull(() => offsetsOf(name)) !== null;
}

export function timestampAt(epochMs: number, zone: string): Timestamp {
  const gmt = spell(epochMs);
  const offset = zone === 'UTC' ? 0 : offsetsOf(zone)(epochMs);
  return { local: offset === 0 ? gmt : spell(epochMs + offset), gmt };
}

/**
 * The moment at which the zone's clock shows `local` (`2026-01-15T10:00:00`). A time that the clock
 * shows twice is the first of the two, and one that it skips moves forward by the length of the gap.
 */
export function timestampFromLocal(local: string, zone: string): Timestamp {
  if (zone === 'UTC') return { local, gmt: local };
  const offsetAt = offsetsOf(zone);
  const clock = Date.parse(`${local}Z`);
  const before = offsetAt(clock - DAY_MS);
  const after = offsetAt(clock + DAY_MS);
  const hasChanged = offsetAt(clock - before) !== before && offsetAt(clock - after) === after;
  return timestampAt(clock - (hasChanged ? after : before), zone);
}

function spell(epochMs: number): string {
  return new Date(epochMs).toISOString().slice(0, -'.000Z'.length);
}

function offsetsOf(zone: string): OffsetAt {
  return getOrSet(zones, zone, () => (/^[+\u2212-]/.test(zone) ? fixedOffset(zone) : namedZone(zone)));
}

/** Not left to Intl, which takes offsets only from Node 22 on. */
function fixedOffset(zone: string): OffsetAt {
  if (!FIXED_OFFSET.test(zone)) throw new RangeError(`Expected an offset such as +05:30, received ${zone}`);
  const offset = trailingOffset(zone);
  return () => offset;
}

/** Intl is slow, so it is asked once per day, and about single moments only on the days when clocks change. */
function namedZone(timeZone: string): OffsetAt {
  const formatter = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const exactly: OffsetAt = (epochMs) => trailingOffset(formatter.format(epochMs));
  const midnights = new Map<number, number>();
  const lookUp = (day: number): number => {
    if (midnights.size >= MAX_CACHED_DAYS) midnights.clear();
    return exactly(day * DAY_MS);
  };
  return (epochMs) => {
    const day = Math.floor(epochMs / DAY_MS);
    const offset = getOrSet(midnights, day, lookUp);
    return offset === getOrSet(midnights, day + 1, lookUp) ? offset : exactly(epochMs);
  };
}

function trailingOffset(text: string): number {
  const [, sign = '+', hours = 0, minutes = 0, seconds = 0] = TRAILING_OFFSET.exec(text) ?? [];
  const size = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
  return sign === '+' ? size : -size;
}
