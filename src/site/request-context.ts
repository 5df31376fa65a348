import DataLoader from 'dataloader';
import type { Meta } from '../model/meta.ts';
import type { Post, SourceKind } from '../model/post.ts';
import type { SourceView } from '../model/source.ts';
import { getOrSet } from '../util/get-or-set.ts';
import type { Access } from './access/access.ts';
import type { Role } from './access/tokens.ts';
import type { Site } from './site.ts';
import { WantedKeys } from './wanted-keys.ts';

/** Loads many things from one source at once, and answers in the same order. */
export type Batch<Key, Value> = (view: SourceView, keys: readonly Key[]) => Promise<readonly Value[]>;

/** Keeps a statement within the number of parameters that a database takes. */
const MAX_BATCH = 1024;

/** One caller's request: who they are, the version of each source that they see, and their loaders. */
export class RequestContext {
  readonly site: Site;
  readonly access: Access;
  views: readonly SourceView[];
  /** One for each source, so that a slow or failing source holds up no other. */
  #loaders: Map<SourceView, Map<unknown, DataLoader<never, unknown>>> | undefined;
  #wanted: WantedKeys | undefined;

  constructor(site: Site, role: Role) {
    this.site = site;
    this.access = site.accessFor(role);
    this.views = site.viewsFor(this.access);
  }

  /** After a write, so that the rest of the request sees it. */
  refresh(): void {
    this.views = this.site.viewsFor(this.access);
    this.#loaders = undefined;
  }

  viewOf(source: SourceKind): SourceView {
    const view = this.views.find(({ traits }) => traits.kind === source);
    if (!view) throw new Error(`Expected a source of kind ${source}, but the site has none.`);
    return view;
  }

  /** At least the rows of the key, or with no key all rows. */
  loadMeta(post: Post, key?: string): Promise<Meta> {
    if (!this.#wanted?.include(key)) {
      const isSecond = this.#wanted !== undefined;
      this.#wanted = new WantedKeys();
      // A second batch reads everything, so that there is no third.
      this.#wanted.include(isSecond ? undefined : key);
    }
    return this.load(this.viewOf(post.source), this.#wanted.load, post);
  }

  /** Joins every load of this tick that has the same source and the same `batch`. */
  load<Key, Value>(view: SourceView, batch: Batch<Key, Value>, key: Key): Promise<Value> {
    this.#loaders ??= new Map();
    const loaders = getOrSet(this.#loaders, view, () => new Map());
    let loader = loaders.get(batch) as DataLoader<Key, Value> | undefined;
    if (!loader) {
      loader = new DataLoader((keys) => batch(view, keys), { maxBatchSize: MAX_BATCH });
      loaders.set(batch, loader as DataLoader<never, unknown>);
    }
    return loader.load(key);
  }
}
