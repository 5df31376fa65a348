import { createHash } from 'node:crypto';
import type { Compilable } from 'kysely';
import type { MetaWrite } from '../../model/meta-change.ts';
import { isPost, type Post } from '../../model/post.ts';
import type { RowCache } from '../../model/row-cache.ts';
import type { Overrides, Source, Viewer } from '../../model/source.ts';
import type { User } from '../../model/user.ts';
import type { JsonObject } from '../../util/json.ts';
import type { Logger } from '../../util/logger.ts';
import { loadAcfGroups } from './acf-groups.ts';
import type { Context, Read, Secrecy } from './context.ts';
import type { Owner } from './meta-rows.ts';
import { fromPosts } from './posts.ts';
import { listStatements } from './query/list-statements.ts';
import { loadOptions, timeZoneOf } from './settings.ts';
import { Connections } from './sql/connection.ts';
import { startError } from './sql/errors.ts';
import { db, type Table, tablesWith } from './sql/tables.ts';
import { WordPressView } from './view.ts';
import { writeMeta } from './write-meta.ts';
import { WriteQueue } from './write-queue.ts';

export interface WordPressOptions {
  readonly url: string;
  readonly tablePrefix: string;
  readonly postTypes: readonly string[];
  readonly databaseTimeout: number;
  /** For visitors' reads. */
  readonly cache: RowCache;
  readonly logger: Logger;
}

const USUAL_TYPES = ['post', 'page'];
/** For the source's own reads. */
const UNRESTRICTED: Viewer = { audience: 'staff', canSeeKey: () => true, canSeeRow: () => true };

/** A live WordPress database. */
export class WordPressSource implements Source {
  readonly kind = 'DATABASE';
  /** The site's, when the source was opened. */
  timeZone = 'UTC';
  readonly #connections: Connections;
  readonly #cache: RowCache;
  readonly #table: Table;
  readonly #types: readonly string[];
  readonly #statements = listStatements();
  readonly #writes = new WriteQueue();

  private constructor(options: WordPressOptions) {
    this.#connections = new Connections(options.url, options.databaseTimeout, options.logger);
    this.#cache = options.cache;
    this.#table = tablesWith(options.tablePrefix);
    this.#types = [...new Set([...USUAL_TYPES, ...options.postTypes])];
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

  /** Staff read past the cache: their previews are fresh, and what they fetch is shared with nobody. */
  view(viewer: Viewer, overrides?: Overrides): WordPressView {
    return new WordPressView(
      this.#contextOf(this.#reader(viewer.audience === 'staff' ? null : this.#cache), viewer),
      overrides,
      this.#statements,
    );
  }

  writeMeta(holder: Post | User, write: MetaWrite): Promise<boolean> {
    const owner: Owner = { kind: isPost(holder) ? 'post' : 'user', id: holder.databaseId };
    return this.#writes.take(`${owner.kind} ${owner.id}`, async () => {
      // A write that timed out may have been committed all the same.
      let changed = true;
      try {
        changed = await this.#connections.use((session) =>
          writeMeta(session, this.#contextOf(session.run), owner, write),
        );
        return changed;
      } finally {
        if (changed) await this.#cache.clear();
      }
    });
  }

  acfGroups(): Promise<JsonObject[]> {
    return loadAcfGroups(this.#contextOf(this.#reader(null)));
  }

  purge(): Promise<void> {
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
    await this.#connections.close();
  }

  #contextOf(run: Read, viewer = UNRESTRICTED): Context {
    return { run, viewer, table: this.#table, types: this.#types };
  }

  /** Runs each distinct statement once in a request. */
  #reader(cache: RowCache | null): Read {
    const answers = new Map<string, Promise<unknown[]>>();
    return <Row>(query: Compilable<Row>, { redact, staysLocal }: Secrecy<Row> = {}) => {
      const compiled = query.compile();
      const key = compiled.sql + JSON.stringify(compiled.parameters);
      const load = (): Promise<Row[]> => this.#connections.use(({ run }) => run({ compile: () => compiled }));
      const loadPublic = redact ? (): Promise<Row[]> => load().then(redact) : load;
      const isCached = cache !== null && !(staysLocal && cache.isShared);
      if (!answers.has(key))
        answers.set(key, isCached ? cache.rows(digest(key), loadPublic) : cache ? loadPublic() : load());
      return answers.get(key) as Promise<Row[]>;
    };
  }
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('base64url');
}
