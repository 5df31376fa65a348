import { resolve } from 'node:path';
import type { ContentSource } from '../../model/content-source.ts';
import { PostmetaError } from '../../model/errors.ts';
import type { Logger } from '../../model/logger.ts';
import type { FileProblem } from '../../model/problem.ts';
import { Bodies } from './bodies.ts';
import { readContentFile } from './folder/read-file.ts';
import { findRoot } from './folder/root.ts';
import { FileTree } from './folder/tree.ts';
import { type Changes, Watcher } from './folder/watcher.ts';
import { Catalog } from './index/catalog.ts';
import { Loader, type LoaderOptions } from './loader.ts';
import { groupByManifest, type ManifestReport, writeManifest } from './manifest/write-manifest.ts';
import { logProblems } from './problem-log.ts';
import { Search } from './query/search.ts';
import { MarkdownView } from './view.ts';

export interface MarkdownOptions extends LoaderOptions {
  readonly folder: string;
  readonly watch: boolean;
  readonly poll: boolean;
  readonly logger: Logger;
}

/** A folder of Markdown files, kept in step with the disk. */
export class MarkdownSource implements ContentSource {
  readonly kind = 'FILE';
  readonly #options: MarkdownOptions;
  readonly #folder: string;
  readonly #catalog = new Catalog();
  readonly #watcher: Watcher | null;
  readonly #tree: FileTree;
  readonly #loader: Loader;
  readonly #bodies: Bodies;
  readonly #search = new Search((post) => this.#bodies.read(post));
  #queue: Promise<unknown> = Promise.resolve();
  #started = false;

  private constructor(options: MarkdownOptions) {
    this.#options = options;
    this.#folder = resolve(options.folder);
    this.#watcher = options.watch
      ? new Watcher({ ...options, folder: this.#folder, onChanges: (changes) => this.#sync(changes) })
      : null;
    this.#tree = new FileTree((path, realPath) => this.#watcher?.watchFolder(path, realPath) ?? (() => {}));
    this.#loader = new Loader(this.#tree, this.#catalog, options);
    this.#bodies = new Bodies({
      read: (path) => this.#readOrNull(path),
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

  view(): MarkdownView {
    return new MarkdownView(this.#catalog.current(), this.#bodies, this.#search);
  }

  get postCount(): number {
    return this.#catalog.current().posts.size;
  }

  problems(): FileProblem[] {
    return this.#loader.problems();
  }

  async writeManifests(): Promise<ManifestReport[]> {
    const reports: ManifestReport[] = [];
    for (const [typeFolder, posts] of groupByManifest(this.#catalog.current().posts.slice())) {
      reports.push(await writeManifest(this.#tree.root, typeFolder, posts, this.#options));
    }
    return reports;
  }

  async close(): Promise<void> {
    this.#watcher?.close();
    await this.#inTurn(() => this.#tree.rescan(null));
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  #sync(changes: Changes): Promise<void> {
    return this.#inTurn(async () => {
      const refusedBefore = new Set(this.#tree.refusals.keys());
      const named = changes === 'everything' ? new Set<string>() : changes;
      const touched = await (changes === 'everything'
        ? this.#tree.rescan(findRoot(this.#folder)?.realPath ?? null)
        : this.#tree.revisit(new Set([...named, ...this.#tree.links])));
      const watcher = this.#started ? this.#watcher : null;
      const postpone = (path: string, delayMs: number): void =>
        void setTimeout(() => watcher?.note(path), delayMs).unref();
      const problems = await this.#loader.load({ touched, named, postpone: watcher ? postpone : undefined });
      for (const [file, message] of this.#tree.refusals) {
        if (!refusedBefore.has(file))
          problems.push({ file: file || '.', severity: 'error', line: 1, message });
      }
      logProblems(this.#options.logger, problems);
    });
  }

  #readOrNull(path: string): Buffer | null {
    try {
      return readContentFile(this.#tree.root, path, this.#options.maxFileSize).bytes;
    } catch {
      return null;
    }
  }
}
