import type { Notice, Peers } from '../model/changes.ts';
import type { ContentModel } from '../model/content-model.ts';
import { PostmetaError } from '../model/errors.ts';
import type { Registry } from '../model/fields/registry.ts';
import type { MetaWrite } from '../model/meta-change.ts';
import type { Node } from '../model/node.ts';
import type { SourceKind } from '../model/post.ts';
import type { Settings, Source, SourceView } from '../model/source.ts';
import type { ExtendMarkdown } from '../render/markdown.ts';
import { Renderer } from '../render/renderer.ts';
import { Access, type AccessRules } from './access/access.ts';
import { keyMatcher } from './access/key-patterns.ts';
import type { Role } from './access/tokens.ts';
import type { ChangeFeed } from './changes/feed.ts';
import { Subscriptions } from './changes/subscriptions.ts';

export interface SiteOptions {
  readonly feed: ChangeFeed;
  readonly peers: Peers | null;
  readonly maxSubscriptions: number;
  readonly model: ContentModel;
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
  readonly model: ContentModel;
  readonly fields: Registry;
  readonly timeZone: string;
  readonly feed: ChangeFeed;
  readonly subscriptions: Subscriptions;
  readonly #peers: Peers | null;
  readonly renderer: Renderer;
  readonly settings: Settings;
  readonly #rules: AccessRules;

  constructor(sources: readonly Source[], options: SiteOptions) {
    this.sources = sources;
    this.feed = options.feed;
    this.subscriptions = new Subscriptions(options.feed, options.maxSubscriptions);
    this.#peers = options.peers;
    this.model = options.model;
    this.fields = options.model.fields;
    this.timeZone = options.timeZone;
    this.renderer = new Renderer(options.unsafeHtml, options.markdown);
    this.settings = {
      title: options.siteTitle ?? null,
      description: options.siteDescription ?? null,
      url: options.siteUrl ?? null,
    };
    this.#rules = {
      fields: this.fields,
      exposure: new Map([
        ['post', keyMatcher(options.expose)],
        ['user', keyMatcher(options.exposeUser)],
      ]),
      traits: new Map(sources.map(({ traits }) => [traits.kind, traits])),
    };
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
    await Promise.all(this.sources.map((source) => source.purge?.()));
    this.feed.emit({ posts: [], isPurge: true });
    await this.#peers?.tell({ kind: 'purge' });
  }

  /** Answers whether anything changed. */
  async writeMeta(node: Node, write: MetaWrite): Promise<boolean> {
    const source = this.sources.find(({ traits }) => traits.kind === node.source);
    if (!source?.writeMeta)
      throw new PostmetaError('READ_ONLY', `The source of this ${node.kind} takes no writes.`);
    const notice = await source.writeMeta(node, write);
    if (notice) await this.#peers?.tell(notice);
    return notice !== null;
  }

  /** Passes on what another replica has told. */
  async hear(notice: Notice): Promise<void> {
    await Promise.all(this.sources.map((source) => source.hear?.(notice)));
  }

  /** The kinds of the sources that cannot answer now. */
  async unavailable(): Promise<SourceKind[]> {
    const ready = await Promise.all(this.sources.map((source) => source.isReady?.() ?? true));
    return this.sources.filter((_, index) => !ready[index]).map((source) => source.traits.kind);
  }

  accessFor(role: Role): Access {
    return new Access(role, this.#rules);
  }

  async close(): Promise<void> {
    this.subscriptions.close();
    await Promise.all(this.sources.map((source) => source.close?.()));
  }
}
