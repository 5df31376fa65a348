import { CASTS, type Casts } from '../model/query/casts.ts';
import { foldText } from '../util/text.ts';

/** How a store compares text. A source with rules of its own, such as a database, brings them along. */
export interface Collation {
  readonly casts: Casts;
  /** Spells alike the characters that LIKE takes for the same. */
  readonly fold: (text: string) => string;
  /** The same for a search. It leaves no line break. */
  readonly foldForSearch: (text: string) => string;
}

export const DEFAULT_COLLATION: Collation = {
  casts: CASTS,
  fold: foldText,
  foldForSearch: (text) => foldText(text).replace(/\s{2,}|[^\S ]/g, ' '),
};
