import type { Meta } from '../../../model/meta.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Timestamp } from '../../../util/dates/timestamp.ts';

export interface ReadOptions {
  /** The zone of dates that have no offset: an IANA name, or an offset such as `+05:30`. */
  readonly timeZone: string;
  /** Statuses, in lower case, that the site's owner says mean `publish`. */
  readonly publicStatuses: readonly string[];
}

export interface Byline {
  readonly name: string;
  readonly login: string | null;
  readonly email: string | null;
}

/** When a post appears and when it expires, in milliseconds since 1970. */
export interface Schedule {
  readonly from: number | null;
  readonly until: number | null;
}

/** What a post's file says, wherever it lies. It is plain data, and keeps none of the file's text in memory. */
export interface Document {
  /** The declared title (even an empty one), else the first heading. */
  readonly title: string | null;
  /** As written, not percent-decoded; null when absent or empty. */
  readonly slug: string | null;
  /** Lower case. The clock plays no part here: a post dated in the future still says `publish`. */
  readonly status: string;
  /** Undefined when the file gives no date, null when it gives one that cannot be read. */
  readonly date: Timestamp | null | undefined;
  readonly modified: Timestamp | null;
  readonly schedule: Schedule | null;
  readonly author: Byline | null;
  readonly excerpt: string | null;
  readonly categories: readonly string[];
  readonly tags: readonly string[];
  readonly featuredImage: { readonly url: string; readonly alt: string | null } | null;
  readonly meta: Meta;
}

/** What a file in `_users/` says. */
export interface Profile {
  readonly name: string | null;
  readonly email: string | null;
  /** The `description` key, else the body. */
  readonly description: string | null;
  readonly meta: Meta;
}

export interface Reading<Value> {
  /** Null when one of the problems is an error. */
  readonly value: Value | null;
  readonly problems: readonly Problem[];
}
