import { resolve } from 'node:path';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import type { ChangeObserver, Notice } from '../../model/changes.ts';
import { PostmetaError } from '../../model/errors.ts';
import type { MetaWrite } from '../../model/meta-change.ts';
import type { Node } from '../../model/node.ts';
import type { FileProblem } from '../../model/problem.ts';
import type { Audience, Source, SourceView, Viewer } from '../../model/source.ts';
import type { Snapshot } from '../../store/snapshot.ts';
import { KeyedQueue } from '../../util/keyed-queue.ts';
import { orNull } from '../../util/or-null.ts';
import { Bodies } from './bodies.ts';
import { Catalog } from './catalog.ts';
import { lineOfKey } from './document/frontmatter/locate.ts';
import { splitFile } from './document/split-file.ts';
import type { FilePost } from './file-post.ts';
import { readContentFile } from './folder/read-file.ts';
import { findRoot } from './folder/root.ts';
import { FileTree } from './folder/tree.ts';
import { type Changes, Watcher } from './folder/watcher.ts';
import { joinPath, MANIFEST_NAME, USERS_FOLDER } from './layout.ts';
import { Loader, type LoaderOptions } from './loader.ts';
import { ManifestUpkeep } from './manifest/upkeep.ts';
import { type ManifestReport, writeManifests } from './manifest/write-manifest.ts';
import { MetaWriter, newProfilePath } from './meta-writer.ts';
import { logProblems } from './problem-log.ts';
import { FILE_TRAITS, folderView } from './view.ts';

const GIVE_WAY_MS = 25;

export interface MarkdownOptions extends LoaderOptions {
  readonly folder: string;
  readonly watch: boolean;
  readonly poll: boolean;
  readonly observer: ChangeObserver;
}

/** A folder of Markdown files, kept in step with the disk. */
export class MarkdownSource implements Source {
  readonly traits = FILE_TRAITS;
  readonly #options: MarkdownOptions;
  readonly #folder: string;
  readonly #catalog: Catalog;
  readonly #watcher: Watcher | null;
  readonly #tree: FileTree;
  readonly #loader: Loader;
  readonly #bodies: Bodies;
  readonly #writer: MetaWriter;
  readonly #upkeep: ManifestUpkeep;
  readonly #queue = new KeyedQueue();
  #started = false;
  /** Requests share the views of one version, and what those have worked out. */
  #views: { snapshot?: Snapshot; version?: number } & Partial<Record<Audience, SourceView<FilePost>>> = {};

  private constructor(options: MarkdownOptions) {
    this.#options = options;
    this.#catalog = new Catalog(options.observer, options.model);
    this.#folder = resolve(options.folder);
    this.#watcher = options.watch
      ? new Watcher({ ...options, folder: this.#folder, onChanges: (changes) => this.#sync(changes) })
      : null;
    this.#tree = new FileTree((path, realPath) => this.#watcher?.watchFolder(path, realPath) ?? (() => {}));
    this.#loader = new Loader(this.#tree, this.#catalog, options);
    this.#writer = new MetaWriter(options);
    this.#upkeep = new ManifestUpkeep(
      async (typeFolder) =>
        this.#tree.hasFile(joinPath(typeFolder, MANIFEST_NAME)) && this.writeManifests(typeFolder),
      options.logger,
    );
    this.#bodies = new Bodies({
      read: (path) => orNull(() => this.#read(path)),
      reload: (path) => this.#sync(new Set([path])).then(() => this.#catalog.postAt(path)),
    });
  }

  static async open(options: MarkdownOptions): Promise<MarkdownSource> {
    if (!findRoot(options.folder)) {
      throw new PostmetaError(
        'BAD_CONFIGURATION',
        `There is no such folder: ${JSON.stringify(options.folder)}.`,
      );
    }
    const source = new MarkdownSource(options);
    await source.#sync('everything');
    source.#started = true;
    return source;
  }

  view({ audience }: Viewer): SourceView<FilePost> {
    const { version } = this;
    const snapshot = this.#catalog.current();
    if (this.#views.snapshot !== snapshot || this.#views.version !== version) {
      // A file that a search could not read may be back, unchanged.
      snapshot.forgetResults();
      this.#views = { snapshot, version };
    }
    this.#views[audience] ??= folderView(snapshot, this.#catalog.profiles, this.#bodies, audience);
    return this.#views[audience];
  }

  get version(): number {
    // Looking lets any post that has come due take effect.
    this.#catalog.current();
    return this.#catalog.version + this.#bodies.failures;
  }

  get postCount(): number {
    return this.#catalog.current().size;
  }

  get indexBytes(): number {
    return this.#catalog.current().table.indexes.bytes;
  }

  /** Reads the file at once, without waiting for an event. A notice with no path stands for the users' files. */
  async hear(notice: Notice): Promise<void> {
    if (notice.kind === 'purge') await this.purge();
    else if (notice.kind === 'file') await this.#sync(new Set([notice.path ?? USERS_FOLDER]));
  }

  problems(): FileProblem[] {
    return this.#loader.problems();
  }

  /** The line of a file on which a key is set, or else its first. */
  lineOf(path: string, key: string): number {
    const line = orNull(() => {
      const { head, block } = splitFile(this.#read(path));
      return block && lineOfKey(head, block, key);
    });
    return line ?? 1;
  }

  writeMeta(node: Node, { change: { key }, editRows }: MetaWrite): Promise<Notice | null> {
    const write = { key, editRows, askedAt: performance.now() };
    // The turn lasts until the index has the write, so that closing waits for that too.
    return this.#queue.run(`write ${node.databaseId}`, async () => {
      const { root } = this.#tree;
      if (node.kind === 'user') {
        const path = this.#catalog.profiles.get(node.slug)?.path ?? newProfilePath(node);
        const changed = await this.#writer.writeUser(root, path, write);
        await this.#sync(new Set([this.#tree.hasMarkdown(USERS_FOLDER) ? path : USERS_FOLDER]));
        return changed ? { kind: 'file', path: null } : null;
      }
      const post = node as FilePost;
      const changed = await this.#writer.writePost(root, post, write);
      await this.#sync(new Set([post.sourcePath]));
      if (changed && this.#tree.hasFile(joinPath(post.typeFolder, MANIFEST_NAME)))
        this.#upkeep.note(post.typeFolder);
      return changed ? { kind: 'file', path: post.sourcePath } : null;
    });
  }

  /** Those of all folders, or of one. */
  writeManifests(only?: string): Promise<ManifestReport[]> {
    return writeManifests(this.#tree, this.#catalog.current(), this.#options, () => this.#giveWay(), only);
  }

  /** Looks at every file again, for when events have been missed. */
  purge(): Promise<void> {
    return this.#sync('everything');
  }

  async isReady(): Promise<boolean> {
    return findRoot(this.#folder) !== null;
  }

  async close(): Promise<void> {
    this.#watcher?.close();
    await this.#queue.idle();
    await this.#writer.close();
    await this.#upkeep.flush();
    await this.#queue.run('sync', () => this.#tree.rescan(null));
    this.#catalog.close();
  }

  #sync(changes: Changes): Promise<void> {
    return this.#queue.run('sync', async () => {
      const refusedBefore = new Set(this.#tree.refusals.keys());
      const named = changes === 'everything' ? new Set<string>() : changes;
      const touched = await (changes === 'everything'
        ? this.#tree.rescan(findRoot(this.#folder)?.realPath ?? null)
        : this.#tree.revisit(new Set([...named, ...this.#tree.links])));
      const watcher = this.#started ? this.#watcher : null;
      const postpone = (path: string, delayMs: number): void =>
        void setTimeout(() => watcher?.note(path), delayMs).unref();
      const problems = await this.#loader.load({ touched, named, postpone: watcher ? postpone : undefined });
      for (const [path, problem] of this.#tree.refusals) if (!refusedBefore.has(path)) problems.push(problem);
      logProblems(this.#options.logger, problems);
    });
  }

  /** Lets requests in. A write takes many turns of the event loop, so it is waited for, within reason. */
  async #giveWay(): Promise<void> {
    await setImmediate();
    if (this.#queue.isBusy) await Promise.race([this.#queue.idle(), sleep(GIVE_WAY_MS)]);
  }

  #read(path: string): Buffer {
    return readContentFile(this.#tree.root, path, this.#options.maxFileSize).bytes;
  }
}
