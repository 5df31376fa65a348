const FLAG = String.raw`(?:draft["']? *[:=] *["']?(?:true|yes|on|1)|publish(?:ed)?["']? *[:=] *["']?(?:false|no|off|0))\b`;
const STATUS = String.raw`status["']? *[:=] *["']?(?:draft|private|pending|future|trash|hidden)\b`;
const ANY_STATUS = String.raw`status *: *["']?(?!publish(?:ed)?\b)\w`;
const PASSWORD = String.raw`password *[:=] *\S{1,200}$`;

/** Text such as `draft: true` at the start of a line. Where it is not read as a key, the file is refused. */
export const HIDING_LINE: RegExp = new RegExp(`^(?:${FLAG}|${ANY_STATUS}|${PASSWORD})`, 'gim');

/** The same, anywhere in text that may not be frontmatter at all, so only for statuses that are known. */
export const HIDING_TEXT: RegExp = new RegExp(String.raw`\b(?:${FLAG}|${STATUS}|${PASSWORD})`, 'im');

/** Such text joined to the line above. The pattern is strict, because "First draft: on writing" is only a title. */
export const HIDING_TAIL: RegExp = /\s(?:draft: +true|published: +false|status: +(?:draft|private))$/m;
