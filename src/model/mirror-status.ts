export interface MirrorStatus {
  /** Unless it is `serving`, SQL answers. */
  readonly state: 'loading' | 'serving' | 'checking' | 'too-large';
  readonly following: 'binlog' | 'select' | null;
  /** Every change from before that is in it. Null until it has been checked. */
  readonly ageSeconds: number | null;
  readonly posts: number;
  /** From 0 to 1. */
  readonly progress: number;
}
