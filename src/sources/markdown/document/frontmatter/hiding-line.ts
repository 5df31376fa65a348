const FLAG = String.raw`(?:draft["']? *[:=] *["']?(?:true|yes|on|1)|publish(?:ed)?["']? *[:=] *["']?(?:false|no|off|0))\b`;
const STATUS = String.raw`status["']? *[:=] *["']?(?:draft|private|pending|future|trash|hidden)\b`;
const PASSWORD = String.raw`password *[:=] *\S{1,200}$`;
const HIDING = `(?:${FLAG}|${STATUS}|${PASSWORD})`;

/** Text such as `draft: true` at the start of a line. Where it is not read as a key, the file is refused. */
export const HIDING_LINE: RegExp = new RegExp(`^${HIDING}`, 'gim');

/** The same, anywhere in a value. */
export const HIDING_TEXT: RegExp = new RegExp(String.raw`\b${HIDING}`, 'im');
