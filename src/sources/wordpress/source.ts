import { createHash } from 'node:crypto';
import type { Compilable } from 'kysely';
import { type ChangeObserver, type Changes, type Notice, postChange } from '../../model/changes.ts';
import type { ContentModel } from '../../model/content-model.ts';
import type { MetaWrite } from '../../model/meta-change.ts';
import type { MirrorStatus } from '../../model/mirror-status.ts';
import type { Node } from '../../model/node.ts';
import type { RowCache } from '../../model/row-cache.ts';
import type { Overrides, Source, SourceTraits, SourceView, Viewer } from '../../model/source.ts';
import type { JsonObject } from '../../util/json.ts';
import type { Logger } from '../../util/logger.ts';
import { loadAcfGroups } from './acf-groups.ts';
import type { Context, Read, Secrecy } from './context.ts';
import { Mirror } from './mirror/mirror.ts';
import { type DatabasePost, fromPosts } from './posts.ts';
import { listStatements } from './query/list-statements.ts';
import { loadOptions, timeZoneOf } from './settings.ts';
import { Connections } from './sql/connection.ts';
import { startError } from './sql/errors.ts';
import { db, type Table, tablesWith } from './sql/tables.ts';
import { sqlView } from './view.ts';
import { writeMeta } from './write-meta.ts';
import { WriteQueue } from './write-queue.ts';

export interface WordPressOptions {
  readonly url: string;
  readonly tablePrefix: string;
  readonly model: ContentModel;
  readonly observer: ChangeObserver;
  readonly databaseTimeout: number;
  readonly maxAge: number;
  readonly mirrorSize: number;
  /** For visitors' reads. */
  readonly cache: RowCache;
  readonly logger: Logger;
}

/** For the source's own reads. */
const UNRESTRICTED: Viewer = { audience: 'staff', canSeeKey: () => true, canSeeRow: () => true };

/** A live WordPress database. */
export class WordPressSource implements Source {
  readonly traits: SourceTraits;
  /** The site's, when the source was opened. */
  timeZone = 'UTC';
  readonly #connections: Connections;
  readonly #cache: RowCache;
  readonly #table: Table;
  readonly #options: WordPressOptions;
  readonly #types: readonly string[];
  readonly #statements = listStatements();
  readonly #writes = new WriteQueue();
  #mirror: Mirror | undefined;

  private constructor(options: WordPressOptions) {
    this.#connections = new Connections(options.url, options.databaseTimeout, options.logger);
    this.#cache = options.cache;
    this.#table = tablesWith(options.tablePrefix);
    this.#options = options;
    this.#types = [...options.model.types.keys()];
    this.traits = {
      kind: 'DATABASE',
      ids: 'assigned',
      isPublicByDefault: false,
      format: 'wordpress',
      types: this.#types,
    };
  }

  static async open(options: WordPressOptions): Promise<WordPressSource> {
    const source = new WordPressSource(options);
    try {
      await source.#connections.attempt(async ({ run }) => {
        const context = source.#contextOf(run);
        await run(fromPosts(context).select('p.ID').where('p.ID', '=', 0));
        source.timeZone = timeZoneOf(await loadOptions(context));
      });
    } catch (error) {
      await source.close();
      throw startError(error, options.url, options.tablePrefix);
    }
    return source;
  }

  /** It loads in the background, and SQL answers until it has. */
  startMirror(visitor: Viewer): void {
    this.#mirror = new Mirror({
      ...this.#options,
      traits: this.traits,
      contextOf: (run) => this.#contextOf(run, visitor),
      sqlView: (cache, overrides) => this.#sqlView(visitor, cache, overrides),
    });
  }

  get mirrorStatus(): MirrorStatus | undefined {
    return this.#mirror?.status;
  }

  get version(): number | undefined {
    return this.#mirror?.version;
  }

  /** Staff read past the mirror and the cache: their previews are fresh, and what they fetch is shared with nobody. */
  view(viewer: Viewer, overrides?: Overrides): SourceView {
    if (viewer.audience === 'staff') return this.#sqlView(viewer, null, overrides);
    return this.#mirror?.view(overrides) ?? this.#sqlView(viewer, this.#cache, overrides);
  }

  async writeMeta(node: Node, write: MetaWrite): Promise<Notice | null> {
    const changes: Changes =
      node.kind === 'post' ? { posts: [postChange(node, node)] } : { posts: [], users: {} };
    let isAnnounced = false;
    const changed = await this.#writes.take(`${node.kind} ${node.databaseId}`, async () => {
      // A write that timed out may have been committed all the same.
      let mayHaveChanged = true;
      try {
        mayHaveChanged = await this.#connections.use((session) =>
          writeMeta(session, this.#contextOf(session.run), node, write),
        );
        return mayHaveChanged;
      } finally {
        if (mayHaveChanged) {
          isAnnounced = this.#mirror?.expectWrite(changes) ?? false;
          await this.#cache.clear();
        }
      }
    });
    if (!changed) return null;
    if (!isAnnounced) this.#options.observer.emit(changes);
    return { kind: 'rows', changes };
  }

  async hear(notice: Notice): Promise<void> {
    if (notice.kind === 'purge') this.#mirror?.purge();
    if (notice.kind !== 'rows') return;
    const changes = { ...notice.changes, isRemote: true };
    if (!this.#mirror?.expectWrite(changes)) this.#options.observer.emit(changes);
  }

  acfGroups(): Promise<JsonObject[]> {
    return loadAcfGroups(this.#contextOf(this.#reader(UNRESTRICTED, null)));
  }

  purge(): Promise<void> {
    this.#mirror?.purge();
    return this.#cache.clear();
  }

  isReady(): Promise<boolean> {
    return this.#connections
      .use(({ run }) => run(db.selectNoFrom((select) => select.lit(1).as('one'))))
      .then(
        () => true,
        () => false,
      );
  }

  async close(): Promise<void> {
    await this.#writes.idle();
    await Promise.all([this.#mirror?.close(), this.#connections.close()]);
  }

  #sqlView(
    viewer: Viewer,
    cache: RowCache | null,
    overrides: Overrides | undefined,
  ): SourceView<DatabasePost> {
    return sqlView(
      this.traits,
      this.#contextOf(this.#reader(viewer, cache), viewer),
      overrides,
      this.#statements,
    );
  }

  #contextOf(run: Read, viewer = UNRESTRICTED): Context {
    return { run, viewer, table: this.#table, types: this.#types, model: this.#options.model };
  }

  /** Runs each distinct statement once in a request. */
  #reader(viewer: Viewer, cache: RowCache | null): Read {
    const answers = new Map<string, Promise<unknown[]>>();
    return <Row>(query: Compilable<Row>, { redact, staysLocal }: Secrecy<Row> = {}) => {
      const compiled = query.compile();
      const key = compiled.sql + JSON.stringify(compiled.parameters);
      const load = (): Promise<Row[]> => this.#connections.use(({ run }) => run({ compile: () => compiled }));
      const loadVisible =
        redact && viewer.audience !== 'staff' ? (): Promise<Row[]> => load().then(redact) : load;
      const isCached = cache !== null && !(staysLocal && cache.isShared);
      if (!answers.has(key))
        answers.set(key, isCached ? cache.rows(digest(key), loadVisible) : loadVisible());
      return answers.get(key) as Promise<Row[]>;
    };
  }
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('base64url');
}
