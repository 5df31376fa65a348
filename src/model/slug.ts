const PLAIN = /^[\w/.-]*$/;

/** One spelling for a slug or a path, however it was percent-encoded or composed. */
export function decodeSlug(text: string): string {
  if (PLAIN.test(text)) return text;
  return text.replace(/(?:%[0-9a-f]{2})+/gi, decodeOrKeep).normalize('NFC');
}

function decodeOrKeep(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

/** A URI or a full URL as a decoded path with a slash at each end. */
export function normalizeUri(uri: string): string {
  const path = decodeSlug(uri.replace(/^https?:\/\/[^/]*/i, ''));
  return `/${path}/`.replace(/\/+/g, '/');
}

/** The slug of a term's or an author's name. `C`, `C#` and `C++` stay apart, and every script is kept. */
export function slugify(name: string): string {
  const slug = name
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/['’]/g, '')
    .replace(/\+/g, '-plus-')
    .replace(/(?<=\p{L})#/gu, '-sharp-')
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')
    .replace(/^-|-$/g, '');
  return slug === '' ? name.trim() : slug;
}
