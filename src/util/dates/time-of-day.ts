export interface TimeOfDay {
  /** Since midnight. */
  readonly seconds: number;
  /** Null when the text names no zone. */
  readonly offsetMinutes: number | null;
  /** The text without its time and zone. */
  readonly rest: string;
}

/** RFC 2822's names, and other common ones that mean one thing only (`IST` and `BST` do not). */
const ZONE_HOURS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ...{
      z: 0,
      ut: 0,
      utc: 0,
      gmt: 0,
      est: -5,
      edt: -4,
      cst: -6,
      cdt: -5,
      mst: -7,
      mdt: -6,
      pst: -8,
      pdt: -7,
    },
    ...{ cet: 1, cest: 2, eet: 2, eest: 3, jst: 9, kst: 9, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  }),
);

const CLOCK = String.raw`(?<hour>\d\d?)(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,]\d+)?)?|(?= ?[ap]\.?m\b))`;
const HALF = String.raw`(?: ?(?<half>[ap])\.?m\b\.?)?`;
/** After an offset, Go repeats the zone's name, JavaScript explains it, and Java brackets it. */
const OFFSET = String.raw`(?:gmt|utc)?(?<sign>[+-])(?<hours>\d\d?)(?::?(?<minutes>\d\d))?(?: [a-z]{3,5}$)?`;
const ZONE = String.raw`(?: *(?:${OFFSET}|(?<name>${[...ZONE_HOURS.keys()].join('|')})\b))?`;
const REMARK = String.raw`(?: ?\([^)]*\)|\[[^\]]*\])?`;
const TIME = new RegExp(String.raw`(?:^|(?<=\d)[t_]|[\s,]+)${CLOCK}${HALF}${ZONE}${REMARK}(?![^\s,])`);
const DAY_WITH_ZONE = /^(\d{4}-\d\d-\d\d) ?(z|utc|gmt|[+-]\d\d:?\d\d)$/;
const COMPACT_TIME = /^(\d{8})t(\d\d)(\d\d)(\d\d)?/;

/** Takes the time and the zone out of a date in lower case. With no time, it is midnight. */
export function splitTimeOfDay(date: string): TimeOfDay | 'impossible' {
  const text = date
    .replace(DAY_WITH_ZONE, '$1 00:00 $2')
    .replace(COMPACT_TIME, (_, day, hour, minute, second = '00') => `${day} ${hour}:${minute}:${second}`);
  const match = TIME.exec(text);
  if (match?.groups === undefined) return { seconds: 0, offsetMinutes: null, rest: text };

  const { hour, minute = 0, second = 0, half, sign, hours, minutes = 0, name = '' } = match.groups;
  if (Number(hour) > (half === undefined ? 23 : 12) || Number(minute) > 59 || Number(second) > 60) {
    return 'impossible';
  }
  if (Number(hours) > 14 || Number(minutes) > 59) return 'impossible';
  const hourOfDay = half === undefined ? Number(hour) : (Number(hour) % 12) + (half === 'p' ? 12 : 0);
  const namedHours = ZONE_HOURS.get(name);
  const named = namedHours === undefined ? null : namedHours * 60;
  return {
    // A leap second stays in its minute.
    seconds: hourOfDay * 3600 + Number(minute) * 60 + Math.min(Number(second), 59),
    offsetMinutes: sign === undefined ? named : Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)),
    rest: `${text.slice(0, match.index)} ${text.slice(match.index + match[0].length)}`.trim(),
  };
}
