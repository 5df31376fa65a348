import type { Changes } from '../../model/changes.ts';

/** What one replica tells the others. Each reads a file for itself, and so finds that change for itself. */
export type Notice =
  | { readonly kind: 'file'; readonly path: string | null }
  | { readonly kind: 'rows'; readonly changes: Changes }
  | { readonly kind: 'purge' };

export interface Peers {
  /** Never rejects: a replica that misses a notice is still right within its cache's age. */
  tell(notice: Notice): Promise<void>;
}
