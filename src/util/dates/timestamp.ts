/** A moment as WordPress keeps it: twice, to the second, each spelled `2026-01-15T10:00:00`. */
export interface Timestamp {
  /** On the site's clock. */
  readonly local: string;
  readonly gmt: string;
}

export function epochOf(timestamp: Timestamp): number {
  return Date.parse(`${timestamp.gmt}Z`);
}
