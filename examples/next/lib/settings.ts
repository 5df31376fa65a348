import 'server-only';

type Name = 'POSTMETA_URL' | 'POSTMETA_READ_TOKEN' | 'POSTMETA_WEBHOOK_SECRET' | 'PREVIEW_SECRET';

/** Throws when it is empty, so that a missing secret opens nothing. */
export function setting(name: Name): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set.`);
  return value;
}
