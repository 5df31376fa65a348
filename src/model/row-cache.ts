export interface CacheCounts {
  hit: number;
  miss: number;
}

/** Keeps what a database answered, for a while. Rows are plain JSON. */
export interface RowCache {
  readonly counts: CacheCounts;
  /** Whether the rows leave this process. */
  readonly isShared: boolean;
  rows<Row>(key: string, load: () => Promise<Row[]>): Promise<Row[]>;
  /** No later call gets rows whose load began before this one. */
  clear(): Promise<void>;
}
