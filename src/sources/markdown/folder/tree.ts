import fs from 'node:fs';
import { join, sep } from 'node:path';
import { codeOf } from '../../../model/errors.ts';
import type { FileProblem } from '../../../model/problem.ts';
import { orNull } from '../../../util/or-null.ts';
import { Pacer } from '../../../util/pacer.ts';
import { isManifest, isMarkdown, isSkipped, joinPath, topFolderOf, USERS_FOLDER } from '../layout.ts';
import { Refusal, reasonOf, resolveInside } from './read-file.ts';

interface Folder {
  readonly realPath: string;
  /** Paths of the files and folders directly inside. */
  readonly children: Set<string>;
  readonly unwatch: () => void;
}

/** Starts watching a folder, and answers with the way to stop. */
export type WatchFolder = (path: string, realPath: string) => () => void;

const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

/** Which content files exist. It opens none of them. */
export class FileTree {
  /** A real path, so that a swap of the folder's symlink cannot mix two versions. */
  root = '';
  /** Folders that could not be entered, with the reason. */
  readonly refusals = new Map<string, FileProblem>();
  /** A change to a link's target raises no event under the link's own name. */
  readonly links = new Set<string>();
  readonly #folders = new Map<string, Folder>();
  readonly #markdownCounts = new Map<string, number>();
  readonly #watch: WatchFolder;
  readonly #pacer = new Pacer();

  constructor(watch: WatchFolder) {
    this.#watch = watch;
  }

  hasFile(path: string): boolean {
    const known = this.#folders.get(parentOf(path))?.children.has(path) ?? false;
    return known && !this.#folders.has(path) && !this.refusals.has(path);
  }

  /** For the top of the content folder, whether there is any at all, profiles aside. */
  hasMarkdown(top: string): boolean {
    const tops = this.#markdownCounts;
    return top === '' ? tops.size > Number(tops.has(USERS_FOLDER)) : tops.has(top);
  }

  /** Lists everything afresh, and answers with every file that was or is there. */
  async rescan(root: string | null): Promise<Set<string>> {
    const touched = new Set<string>();
    this.#forget('', touched);
    if (root !== null) {
      this.root = root;
      await this.#enter('', false, touched);
    }
    return touched;
  }

  /** Looks again at these paths, and answers with every file that was or is under them. */
  async revisit(paths: Iterable<string>): Promise<Set<string>> {
    const touched = new Set<string>();
    const changed = new Set(Array.from(paths, (path) => this.#outermostChange(path)));
    // Sorted, so that a folder is settled before anything in it.
    for (const path of [...changed].sort()) {
      if (this.#pacer.due) await this.#pacer.pause();
      const parent = this.#folders.get(parentOf(path));
      if (!parent || path.split('/').some(isSkipped)) continue;
      this.#forget(path, touched);
      const stats = orNull(() => fs.lstatSync(join(this.root, path)));
      if (stats) await this.#add(parent, path, stats, touched);
    }
    return touched;
  }

  /** The path, or a folder above it that is not where it was: a link in its place could lead outside. */
  #outermostChange(path: string): string {
    const parent = parentOf(path);
    const known = parent === '' ? undefined : this.#folders.get(parent);
    const isInPlace = !known || orNull(() => fs.realpathSync(join(this.root, parent))) === known.realPath;
    return isInPlace ? path : this.#outermostChange(parent);
  }

  #add(
    parent: Folder,
    path: string,
    entry: fs.Dirent | fs.Stats,
    touched: Set<string>,
  ): Promise<void> | undefined {
    const isLink = entry.isSymbolicLink();
    const isFolder = (isLink ? orNull(() => fs.statSync(join(this.root, path))) : entry)?.isDirectory();
    if (!isFolder && !isMarkdown(path) && !isManifest(path)) return undefined;
    parent.children.add(path);
    if (isLink) this.links.add(path);
    if (isFolder) return this.#enter(path, isLink, touched);
    touched.add(path);
    this.#count(path, 1);
    return undefined;
  }

  #count(path: string, step: number): void {
    if (!isMarkdown(path)) return;
    const top = topFolderOf(path);
    const count = (this.#markdownCounts.get(top) ?? 0) + step;
    if (count === 0) this.#markdownCounts.delete(top);
    else this.#markdownCounts.set(top, count);
  }

  async #enter(path: string, isLink: boolean, touched: Set<string>): Promise<void> {
    let entries: fs.Dirent[] = [];
    try {
      const realPath = this.#realPathOf(path, isLink);
      // Watch before listing, so that nothing can be created unseen between the two.
      this.#folders.set(path, { realPath, children: new Set(), unwatch: this.#watch(path, realPath) });
      entries = fs.readdirSync(realPath, { withFileTypes: true });
    } catch (error) {
      if (codeOf(error) !== 'ENOENT')
        this.refusals.set(path, { severity: 'error', line: 1, message: reasonOf(error), file: path || '.' });
    }
    const folder = this.#folders.get(path) as Folder;
    for (const entry of entries) {
      const entering = isSkipped(entry.name)
        ? undefined
        : this.#add(folder, joinPath(path, entry.name), entry, touched);
      if (entering) await entering;
    }
    if (this.#pacer.due) await this.#pacer.pause();
  }

  #realPathOf(path: string, isLink: boolean): string {
    const parent = this.#folders.get(parentOf(path));
    if (!parent) return this.root;
    if (!isLink) return join(parent.realPath, path.slice(path.lastIndexOf('/') + 1));
    const realPath = resolveInside(this.root, path);
    for (let above = parentOf(path); ; above = parentOf(above)) {
      if (`${this.#folders.get(above)?.realPath}${sep}`.startsWith(realPath + sep)) {
        throw new Refusal('This symbolic link leads to a folder that contains it.');
      }
      if (above === '') return realPath;
    }
  }

  #forget(path: string, touched: Set<string>): void {
    const folder = this.#folders.get(path);
    if (folder) {
      for (const child of folder.children) this.#forget(child, touched);
      folder.unwatch();
      this.#folders.delete(path);
    } else if (this.hasFile(path)) {
      touched.add(path);
      this.#count(path, -1);
    }
    this.#folders.get(parentOf(path))?.children.delete(path);
    this.refusals.delete(path);
    this.links.delete(path);
  }
}
