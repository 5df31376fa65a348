import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isTimeZone, timestampAt, timestampFromLocal } from '../../src/util/dates/time-zone.ts';

describe('time zones', () => {
  it.each(['UTC', 'Europe/Berlin', 'Asia/Kolkata', '+05:30', '-08:00'])('accepts %s', (name) => {
    expect(isTimeZone(name)).toBe(true);
  });

  it.each(['', 'Mars/Olympus', '+25:00', '+5', '+05:60'])('rejects %j', (name) => {
    expect(isTimeZone(name)).toBe(false);
  });

  it.each([
    ['UTC', '2026-01-15T10:00:00', '2026-01-15T10:00:00'],
    ['+05:30', '2026-01-15T03:00:00', '2026-01-14T21:30:00'],
    ['-03:30', '2026-01-15T10:00:00', '2026-01-15T13:30:00'],
    ['Europe/Berlin', '2026-01-15T10:00:00', '2026-01-15T09:00:00'],
    ['Europe/Berlin', '2026-07-15T10:00:00', '2026-07-15T08:00:00'],
    ['America/New_York', '1800-01-01T00:00:00', '1800-01-01T04:56:02'],
  ])('in %s, %s is %s in UTC', (zone, local, gmt) => {
    expect(timestampFromLocal(local, zone)).toEqual({ local, gmt });
    expect(timestampAt(Date.parse(`${gmt}Z`), zone)).toEqual({ local, gmt });
  });

  it('takes the first of a time that the clock shows twice', () => {
    expect(timestampFromLocal('2026-10-25T02:30:00', 'Europe/Berlin').gmt).toBe('2026-10-25T00:30:00');
  });

  it('moves a time that the clock skips forward', () => {
    expect(timestampFromLocal('2026-03-08T02:30:00', 'America/New_York')).toEqual({
      local: '2026-03-08T03:30:00',
      gmt: '2026-03-08T07:30:00',
    });
  });

  it.each(['America/New_York', 'Australia/Lord_Howe', 'Pacific/Apia'])(
    'agrees with Intl in %s',
    (timeZone) => {
      const clock = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
      const property = fc.property(fc.integer({ min: 0, max: 2_000_000_000 }), (seconds) => {
        const { local } = timestampAt(seconds * 1000, timeZone);
        expect(local).toBe(clock.format(seconds * 1000).replace(' ', 'T'));
        expect(timestampFromLocal(local, timeZone).local).toBe(local);
      });
      fc.assert(property, { seed: 1, numRuns: 300 });
    },
  );
});
