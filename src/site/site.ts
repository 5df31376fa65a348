import { postChange } from '../model/changes.ts';
import type { Registry } from '../model/fields/registry.ts';
import { isPost, type Post, type SourceKind } from '../model/post.ts';
import type { Settings, Source, SourceView } from '../model/source.ts';
import type { User } from '../model/user.ts';
import type { ExtendMarkdown } from '../render/markdown.ts';
import { Renderer } from '../render/renderer.ts';
import { Access, type Exposure } from './access/access.ts';
import { keyMatcher } from './access/key-patterns.ts';
import type { Role } from './access/tokens.ts';
import type { ChangeFeed } from './changes/feed.ts';
import { Subscriptions } from './changes/subscriptions.ts';
import type { Peers } from './replicas/peers.ts';

export interface SiteOptions {
  readonly feed: ChangeFeed;
  readonly peers: Peers | null;
  readonly maxSubscriptions: number;
  readonly fields: Registry;
  readonly timeZone: string;
  readonly expose: readonly string[];
  readonly exposeUser: readonly string[];
  readonly unsafeHtml: boolean;
  readonly markdown?: ExtendMarkdown | undefined;
  readonly siteTitle?: string | undefined;
  readonly siteDescription?: string | undefined;
  readonly siteUrl?: string | undefined;
}

/** All sources as one site: what lasts from one request to the next. */
export class Site {
  readonly sources: readonly Source[];
  readonly fields: Registry;
  readonly timeZone: string;
  readonly feed: ChangeFeed;
  readonly subscriptions: Subscriptions;
  readonly #peers: Peers | null;
  readonly renderer: Renderer;
  readonly settings: Settings;
  readonly #exposure: Exposure;

  constructor(sources: readonly Source[], options: SiteOptions) {
    this.sources = sources;
    this.feed = options.feed;
    this.subscriptions = new Subscriptions(options.feed, options.maxSubscriptions);
    this.#peers = options.peers;
    this.fields = options.fields;
    this.timeZone = options.timeZone;
    this.renderer = new Renderer(options.unsafeHtml, options.markdown);
    this.settings = {
      title: options.siteTitle ?? null,
      description: options.siteDescription ?? null,
      url: options.siteUrl ?? null,
    };
    this.#exposure = { post: keyMatcher(options.expose), user: keyMatcher(options.exposeUser) };
  }

  /** Grows whenever an answer may change. Undefined when a source can change unseen. */
  get version(): number | undefined {
    let total = 0;
    for (const { version } of this.sources) {
      if (version === undefined) return undefined;
      total += version;
    }
    return total;
  }

  viewsFor(access: Access): SourceView[] {
    const views: SourceView[] = [];
    for (const source of this.sources) views.push(source.view(access, views.at(-1)?.overrides));
    return views;
  }

  async purge(): Promise<void> {
    await Promise.all(this.sources.map((source) => source.purge()));
    this.feed.emit({ posts: [], isPurge: true });
    await this.#peers?.tell({ kind: 'purge' });
  }

  /** A file's change reaches the feed when the file is read again. A row's has no other way there. */
  async announceWrite(holder: Post | User): Promise<void> {
    if (holder.source === 'FILE')
      return this.#peers?.tell({ kind: 'file', path: isPost(holder) ? holder.sourcePath : null });
    const changes = isPost(holder) ? { posts: [postChange(holder, holder)] } : { posts: [], users: {} };
    this.feed.emit(changes);
    return this.#peers?.tell({ kind: 'rows', changes });
  }

  /** The kinds of the sources that cannot answer now. */
  async unavailable(): Promise<SourceKind[]> {
    const ready = await Promise.all(this.sources.map((source) => source.isReady()));
    return this.sources.filter((_, index) => !ready[index]).map((source) => source.kind);
  }

  sourceOf(kind: SourceKind): Source {
    const source = this.sources.find((one) => one.kind === kind);
    if (!source) throw new Error(`Expected a source of kind ${kind}, but the site has none.`);
    return source;
  }

  accessFor(role: Role): Access {
    return new Access(role, this.#exposure, this.fields);
  }

  async close(): Promise<void> {
    this.subscriptions.close();
    await Promise.all(this.sources.map((source) => source.close()));
  }
}
