import type { ChangeObserver, Changes, PostChange } from '../../model/changes.ts';
import type { Access } from '../access/access.ts';

export type ChangeKind = 'CREATED' | 'UPDATED' | 'DELETED';

export type Listener = (changes: Changes) => void;

export class ChangeFeed implements ChangeObserver {
  readonly #listeners = new Set<Listener>();

  get hasListeners(): boolean {
    return this.#listeners.size > 0;
  }

  /** Answers with the way to stop. */
  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  emit(changes: Changes): void {
    for (const listener of this.#listeners) listener(changes);
  }
}

/** What the change looks like to a caller: to a visitor, unpublishing is a deletion, and a draft's edit is nothing. */
export function kindFor(
  access: Access,
  { before, after, isHidden }: Pick<PostChange, 'before' | 'after' | 'isHidden'>,
): ChangeKind | null {
  if (isHidden && !access.seesHiddenChanges) return null;
  const saw = before !== null && access.canSee(before);
  if (after !== null && access.canSee(after)) return saw ? 'UPDATED' : 'CREATED';
  return saw ? 'DELETED' : null;
}
