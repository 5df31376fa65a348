import { crc32 } from 'node:zlib';
import { PUBLISH } from '../../model/post.ts';
import type { FileProblem, Problem } from '../../model/problem.ts';
import { Pacer } from '../../util/pacer.ts';
import { compareExact } from '../../util/text.ts';
import type { Catalog, Edits } from './catalog.ts';
import { readDocument } from './document/read-document.ts';
import { readProfile } from './document/read-profile.ts';
import { unreadable } from './document/reading.ts';
import type { Document } from './document/types.ts';
import { completeness } from './document/unfinished.ts';
import { type PostOptions, toFilePost } from './file-post.ts';
import { timeToQuiet } from './folder/quiet.ts';
import { readContentFile, reasonOf } from './folder/read-file.ts';
import { hasStamp, type Stamp, stampOf } from './folder/stamp.ts';
import type { FileTree } from './folder/tree.ts';
import { isManifest, joinPath, MANIFEST_NAME, topFolderOf, USERS_FOLDER } from './layout.ts';
import { MAX_MANIFEST_BYTES, readManifest } from './manifest/read-manifest.ts';
import { type FirstScanOptions, firstScan } from './scan/first-scan.ts';
import type { Scanned } from './scan/scanned.ts';
import { toFileProfile } from './users.ts';

export interface LoaderOptions extends FirstScanOptions, PostOptions {
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface Batch {
  /** Files that may differ. */
  readonly touched: ReadonlySet<string>;
  /** Those to read even if their stamp is the same, since timestamps are coarser than writes. */
  readonly named: ReadonlySet<string>;
  /** Asks for a half-saved file to be loaded again later. Without it, such a file is taken as it is. */
  readonly postpone?: ((path: string, delayMs: number) => void) | undefined;
}

/** Reads the files that changed, and hands them to the catalog as one edit. */
export class Loader {
  readonly #tree: FileTree;
  readonly #catalog: Catalog;
  readonly #options: LoaderOptions;
  /** Of the files that gave no post, or were touched after they did. Every other file's stamp is in its post. */
  readonly #stamps = new Map<string, Stamp>();
  readonly #problems = new Map<string, readonly Problem[]>();
  /** For each manifest that stands in for its folder's files, the paths that it lists. */
  readonly #listed = new Map<string, string[]>();
  #hasLoaded = false;

  constructor(tree: FileTree, catalog: Catalog, options: LoaderOptions) {
    this.#tree = tree;
    this.#catalog = catalog;
    this.#options = options;
  }

  problems(): FileProblem[] {
    return [...this.#tree.refusals.values(), ...this.#problemsOf(this.#problems.keys())].sort(
      (a, b) => compareExact(a.file, b.file) || a.line - b.line,
    );
  }

  /** Answers with the problems that are new. */
  async load(batch: Batch): Promise<FileProblem[]> {
    const edits: Edits = { posts: new Map(), profiles: new Map() };
    const tops = new Set(['']);
    for (const path of batch.touched) tops.add(topFolderOf(path));
    const troubled: string[] = [];
    const attempt = (path: string, load: () => readonly Problem[] | undefined): void => {
      if (this.#record(path, load)) troubled.push(path);
    };
    for (const top of tops) {
      const path = joinPath(top, MANIFEST_NAME);
      attempt(path, () => this.#loadManifest(path, batch, edits));
    }
    const paths = batch.touched;
    let done = 0;
    const take = (files: readonly Scanned[]): void => {
      for (const file of files) attempt(file.path, () => this.#takePost(file, edits));
      // Nobody reads yet, so the posts go to the store as they come, and never pile up as objects.
      this.#catalog.apply(edits);
      edits.posts.clear();
      done += files.length;
      if (done < paths.size) this.#options.onProgress?.(done, paths.size);
    };
    const left = this.#hasLoaded ? paths : await firstScan(this.#tree, paths, this.#options, take);
    this.#hasLoaded = true;
    const pacer = new Pacer();
    for (const path of left) {
      if (!isManifest(path)) attempt(path, () => this.#loadFile(path, batch, edits));
      done++;
      if (pacer.due) {
        this.#options.onProgress?.(done, paths.size);
        await pacer.pause();
      }
    }
    this.#options.onProgress?.(paths.size, paths.size);
    this.#catalog.apply(edits);
    return this.#problemsOf(troubled.sort());
  }

  /** `load` answers undefined when the file is as it was. True when its problems are new. */
  #record(path: string, load: () => readonly Problem[] | undefined): boolean {
    let problems: readonly Problem[] | undefined;
    try {
      problems = load();
    } catch (error) {
      problems = unreadable(reasonOf(error)).problems;
    }
    if (problems === undefined) return false;
    if (problems.length === 0) {
      this.#problems.delete(path);
      return false;
    }
    const isNew = JSON.stringify(problems) !== JSON.stringify(this.#problems.get(path));
    this.#problems.set(path, problems);
    return isNew;
  }

  #loadFile(path: string, batch: Batch, edits: Edits): readonly Problem[] | undefined {
    const exists = this.#tree.hasFile(path);
    if (exists && this.#isUnchanged(path, batch)) return undefined;
    const top = topFolderOf(path);
    const target = top === USERS_FOLDER ? edits.profiles : edits.posts;
    // Gone unless all goes well below. A manifest may just have taken over the path.
    if (!target.has(path) || exists) target.set(path, null);
    this.#stamps.delete(path);
    if (!exists) return [];

    const { bytes, stats } = readContentFile(this.#tree.root, path, this.#options.maxFileSize);
    const checksum = crc32(bytes);
    const wait = batch.postpone ? timeToQuiet(stats) : 0;
    if (wait > 0 && this.#mayBeHalfSaved(path, bytes)) {
      batch.postpone?.(path, wait);
      target.delete(path);
      return undefined;
    }
    const stamp = stampOf(stats);
    this.#stamp(path, stamp);
    if (top === USERS_FOLDER) {
      const { value, problems } = readProfile(bytes);
      if (value) edits.profiles.set(path, toFileProfile(value, path));
      return problems;
    }
    if (this.#catalog.postAt(path)?.checksum === checksum) {
      target.delete(path);
      return undefined;
    }
    return this.#takePost({ path, stamp, checksum, ...readDocument(bytes, this.#options) }, edits);
  }

  /** Such a file stays as it was until it has rested. A hidden one gets no benefit of the doubt. */
  #mayBeHalfSaved(path: string, bytes: Buffer): boolean {
    const state = completeness(bytes);
    if (state !== 'open') return state === 'cut';
    const post = this.#catalog.postAt(path);
    const wasHidden = post ? post.status !== PUBLISH : this.#problems.get(path)?.[0]?.severity === 'error';
    return wasHidden && !isHidden(readDocument(bytes, this.#options).value);
  }

  #takePost({ path, stamp, checksum, value, problems }: Scanned, edits: Edits): readonly Problem[] {
    if (!value) this.#stamp(path, stamp);
    const typeFolder = topFolderOf(path);
    if (value) edits.posts.set(path, toFilePost(value, { path, typeFolder, checksum, stamp }, this.#options));
    return problems;
  }

  /** The files are the truth, so a manifest is opened only where there are none. */
  #loadManifest(path: string, batch: Batch, edits: Edits): readonly Problem[] | undefined {
    const top = topFolderOf(path);
    const standsIn = this.#tree.hasFile(path) && !this.#tree.hasMarkdown(top);
    if (standsIn && this.#isUnchanged(path, batch)) return undefined;
    for (const listed of this.#listed.get(path) ?? []) edits.posts.set(listed, null);
    this.#listed.delete(path);
    this.#stamps.delete(path);
    if (!standsIn) return [];

    const { bytes, stats } = readContentFile(this.#tree.root, path, MAX_MANIFEST_BYTES);
    const { value, problems } = readManifest(bytes, top, this.#options);
    for (const post of value ?? []) edits.posts.set(post.sourcePath, post);
    this.#listed.set(path, value?.map((post) => post.sourcePath) ?? []);
    this.#stamp(path, stampOf(stats));
    return problems;
  }

  #stamp(path: string, stamp: Stamp | null): void {
    if (stamp) this.#stamps.set(path, stamp);
  }

  #isUnchanged(path: string, batch: Batch): boolean {
    const stamp = this.#stamps.get(path) ?? this.#catalog.postAt(path)?.stamp ?? null;
    return stamp !== null && !batch.named.has(path) && hasStamp(this.#tree.root, path, stamp);
  }

  #problemsOf(paths: Iterable<string>): FileProblem[] {
    return [...paths].flatMap((file) =>
      (this.#problems.get(file) ?? []).map((problem) => ({ file, ...problem })),
    );
  }
}

function isHidden(document: Document | null): boolean {
  return document !== null && document.status !== PUBLISH && document.status !== 'future';
}
