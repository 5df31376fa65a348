import type { ContentModel } from '../../model/content-model.ts';
import { PUBLISH } from '../../model/post.ts';
import { type FilePost, inTypeFolder } from './file-post.ts';
import { couldBeBundle, topFolderOf } from './layout.ts';

type PostEdits = Map<string, FilePost | null>;

interface Folder {
  posts: number;
  visible: number;
  readonly indexPaths: Set<string>;
}

/**
 * A top folder's `index.md` is a bundle, which is a post, while it is alone there, and otherwise the index of a type.
 * Hidden posts are no company for a visible one, or a draft could change its ID.
 */
export class Bundles {
  readonly #folders = new Map<string, Folder>();
  readonly #model: ContentModel;

  constructor(model: ContentModel) {
    this.#model = model;
  }

  /** Adds to the edits each index whose place they change. */
  settle(edits: PostEdits, postAt: (path: string) => FilePost | undefined): void {
    const touched = new Set<string>();
    for (const [path, post] of edits) {
      const top = topFolderOf(path);
      if (top === '') continue;
      touched.add(top);
      this.#count(top, postAt(path), -1);
      this.#count(top, post, 1);
    }
    for (const top of touched) {
      const folder = this.#folders.get(top);
      if (folder?.posts === 0) this.#folders.delete(top);
      for (const path of folder?.indexPaths ?? []) {
        const post = (edits.get(path) ?? postAt(path)) as FilePost;
        const isAlone = (post.status === PUBLISH ? folder?.visible : folder?.posts) === 1;
        const typeFolder = isAlone ? '' : top;
        if (post.typeFolder !== typeFolder) edits.set(path, inTypeFolder(post, typeFolder, this.#model));
      }
    }
  }

  /** A manifest's entries lie where it says. */
  #count(top: string, post: FilePost | null | undefined, step: 1 | -1): void {
    if (!post || post.checksum === null) return;
    const folder = this.#folders.get(top) ?? { posts: 0, visible: 0, indexPaths: new Set() };
    this.#folders.set(top, folder);
    folder.posts += step;
    if (post.status === PUBLISH) folder.visible += step;
    if (couldBeBundle(post.sourcePath)) folder.indexPaths[step === 1 ? 'add' : 'delete'](post.sourcePath);
  }
}
