const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl'];
const ENGLISH_WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?$/;
const LINKING_WORDS: ReadonlySet<string> = new Set(['at', 'of', 'the', 'de', 'um', 'à']);

let months: Map<string, number> | undefined;
let weekdays: Set<string> | undefined;

/** Weekdays and the like, which say nothing that the rest of a date does not. */
export function isFillerWord(word: string): boolean {
  if (ENGLISH_WEEKDAY.test(word) || LINKING_WORDS.has(word)) return true;
  if (monthNamed(word) !== undefined) return false;
  weekdays ??= listWeekdays();
  return weekdays.has(word);
}

/** The month, from 1, that a lower-case name or abbreviation stands for. */
export function monthNamed(word: string): number | undefined {
  months ??= listMonths();
  return months.get(word);
}

/** Built on first use: loading the languages takes longer than reading a small site. */
function listMonths(): Map<string, number> {
  const names = new Map([['sept', 9]]);
  for (const language of LANGUAGES) {
    for (const style of ['long', 'short'] as const) {
      const formatter = new Intl.DateTimeFormat(language, { month: style, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const name = formatter.format(Date.UTC(2000, month - 1));
        names.set(name.toLowerCase().replace('.', ''), month);
      }
    }
  }
  return names;
}

function listWeekdays(): Set<string> {
  const words = LANGUAGES.flatMap((language) => {
    const formatter = new Intl.DateTimeFormat(language, { weekday: 'long', timeZone: 'UTC' });
    const names = Array.from({ length: 7 }, (_, day) => formatter.format(Date.UTC(2000, 0, day + 1)));
    return names.flatMap((name) => name.toLowerCase().split('-'));
  });
  return new Set(words);
}
