import { splitEmail } from './fields/emails.ts';
import { readMeta } from './fields/meta.ts';
import { readText } from './fields/text.ts';
import { textOf } from './frontmatter/raw-value.ts';
import { readFields } from './read-document.ts';
import { collectReading, detach } from './reading.ts';
import type { Profile, Reading } from './types.ts';

const EMAIL_KEY = /^(?:user[_-]?)?e[_-]?mail$/i;

export function isEmailKey(key: string): boolean {
  return EMAIL_KEY.test(key);
}

/** Reads a file in `_users/`. Never throws. */
export function readProfile(bytes: Uint8Array): Reading<Profile> {
  const reading = collectReading((warn) => {
    const { fields, file } = readFields(bytes, warn);
    const byline = splitEmail(readText(fields, ['name', 'displayname', 'title']) ?? '');
    const meta = readMeta(fields, isEmailKey);
    return {
      name: byline.rest || null,
      email: textOf(fields.find(['email', 'useremail'], ({ value }) => value))?.trim() ?? byline.email,
      description: readText(fields, ['description']) ?? (file.body().trim() || null),
      meta,
    };
  });
  return detach(reading);
}
