import { describe, expect, it } from 'vitest';
import { parseDate, readDate } from '../../../../src/util/dates/read-date.ts';
import { readYaml } from './read.ts';

describe('a date', () => {
  it.each([
    ...[
      '2021-03-25',
      '2021/3/25',
      '2021.03.25',
      '20210325',
      '2021年3月25日',
      '25.03.2021',
      '3/25/2021',
      '25-3-2021',
    ],
    ...['March 25, 2021', 'Mar 25 2021', '25th of March 2021', '25-Mar-2021', 'Thursday, Mar. 25th, 2021'],
    ...['25. März 2021', '25 de marzo de 2021', ' 2021-03-25 ', '2021-03-25Z', '3/25/2021 12:00 AM'],
  ])('may be written %j', (text) => {
    expect(parseDate(text, 'UTC')?.gmt).toBe('2021-03-25T00:00:00');
  });

  it.each([
    ...['2021-03-05 15:04:00', '2021-03-05T15:04', '2021-03-05T15:04:00.999Z', '20210305T150400Z'],
    ...['2021-03-05 16:04:00 +0100', '2021-03-05T20:34:00+05:30', '2021-03-05 07:04:00.000000000 -08:00'],
    ...['2021-03-05 16:04 +01', '2021-03-05 15:04:00 +0000 UTC', '2021-03-05T16:04+01:00[Europe/Paris]'],
    ...['Fri, 05 Mar 2021 15:04:00 GMT', '5 Mar 2021 10:04 EST', 'Fri Mar 5 15:04:00 UTC 2021'],
    ...['Fri Mar 05 2021 16:04:00 GMT+0100 (Central European Time)', 'March 5, 2021 at 3:04\u202fp.m.'],
  ])('may have a time, as in %j', (text) => {
    expect(parseDate(text, 'UTC')?.gmt).toBe('2021-03-05T15:04:00');
  });

  it('may have its day and month either way round when they are equal', () => {
    expect(parseDate('04/04/2021', 'UTC')?.gmt).toBe('2021-04-04T00:00:00');
  });

  it.each([
    ...['03/04/2021', '3.4.2021 10:00', '25/12/21', '5 Mar 21'].map((text) => [text, 'ambiguous']),
    ...[
      '2021-02-29',
      '2021-13-01',
      '31/31/2021',
      '0000-00-00 00:00:00',
      '2021-03-05 25:00',
      '9999-12-31 23:00 -05:00',
    ].map((text) => [text, 'impossible']),
    ...['yesterday', '2021', 'March 2021', '1614956640', '2021-03-05 10:00 IST'].map((text) => [
      text,
      'unknown',
    ]),
  ])('%j is %s', (text, fault) => {
    expect(readDate(text, 'UTC')).toBe(fault);
    expect(readYaml(`title: A\ndate: ${text}`)).toMatchObject({
      date: null,
      problems: [expect.stringContaining(`3: date "${text}"`)],
    });
  });

  it("is on the site's clock unless it has an offset", () => {
    expect(
      readYaml('date: 2021-07-01 12:00\nmodified: 2021-07-01T23:00Z', { timeZone: 'Europe/Berlin' }),
    ).toMatchObject({
      date: { local: '2021-07-01T12:00:00', gmt: '2021-07-01T10:00:00' },
      modified: { local: '2021-07-02T01:00:00', gmt: '2021-07-01T23:00:00' },
    });
  });

  it.each(['date:', 'date: ""', 'published: true', 'created: 1889'])('is absent from %j', (source) => {
    const { date, problems } = readYaml(source);
    expect({ date, problems }).toEqual({ date: undefined, problems: [] });
  });
});
