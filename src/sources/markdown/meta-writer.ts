import fs from 'node:fs';
import { join } from 'node:path';
import { badInput, PostmetaError } from '../../model/errors.ts';
import type { EditRows } from '../../model/meta-change.ts';
import type { User } from '../../model/user.ts';
import { readDocument } from './document/read-document.ts';
import { isEmailKey, readProfile } from './document/read-profile.ts';
import { isStructuralKey, META_ROWS_KEY } from './document/structural-keys.ts';
import { completeness } from './document/unfinished.ts';
import { editMeta, type ReadMeta } from './edit/edit-meta.ts';
import { cannotEdit } from './edit/editor.ts';
import { type FilePost, toFilePost } from './file-post.ts';
import { type Edit, editFile } from './folder/edit-file.ts';
import { LateSaves } from './folder/late-saves.ts';
import { Refusal, readContentFile, resolveInside } from './folder/read-file.ts';
import { syncFolder, writeError } from './folder/rewrite-file.ts';
import { isSkipped, USERS_FOLDER } from './layout.ts';
import type { LoaderOptions } from './loader.ts';

/** An empty file would pass for the start of a save, and hold up the next write. */
const BLANK_PROFILE = Buffer.from('---\n---\n');

export interface KeyWrite {
  readonly key: string;
  readonly editRows: EditRows;
  /** By `performance.now()`. */
  readonly askedAt: number;
}

/** Changes one key in one file, starting from the file on disk and not from the index. */
export class MetaWriter {
  readonly #options: LoaderOptions;
  readonly #lateSaves: LateSaves;

  constructor(options: LoaderOptions) {
    this.#options = options;
    this.#lateSaves = new LateSaves(options.logger);
  }

  close(): Promise<void> {
    return this.#lateSaves.close();
  }

  async writePost(root: string, post: FilePost, { key, editRows, askedAt }: KeyWrite): Promise<boolean> {
    requireMetaKey(key);
    const path = post.sourcePath;
    if (post.checksum === null)
      throw new PostmetaError(
        'READ_ONLY',
        'This post is only an entry in a manifest, and has no file to write to.',
      );
    return this.#rewrite(root, path, { askedAt, mayBeEmpty: false }, (bytes) => {
      const now = bytes && readDocument(bytes, this.#options).value;
      if (!bytes || (now && toFilePost(now, { ...post, path }, this.#options).identity !== post.identity)) {
        throw new PostmetaError('NOT_FOUND', `The post is no longer in ${JSON.stringify(path)}.`);
      }
      return this.#edit(bytes, key, editRows, (content) => readDocument(content, this.#options));
    });
  }

  async writeUser(root: string, path: string, { key, editRows, askedAt }: KeyWrite): Promise<boolean> {
    requireMetaKey(key);
    if (isEmailKey(key)) throw badInput('key', `names the user's email, which is not meta`);
    const edit = (bytes: Buffer | null): Buffer | null => {
      const edited = this.#edit(bytes ?? Buffer.alloc(0), key, editRows, readProfile);
      return edited?.length === 0 ? BLANK_PROFILE : edited;
    };
    if (!fs.existsSync(join(root, USERS_FOLDER))) {
      if (!edit(null)) return false;
      await fs.promises
        .mkdir(join(root, USERS_FOLDER), { recursive: true })
        .catch((error: unknown) => Promise.reject(writeError(error, path)));
      await syncFolder(root);
    }
    return this.#rewrite(root, path, { askedAt, mayBeEmpty: true }, edit);
  }

  #edit(bytes: Buffer, key: string, editRows: EditRows, read: ReadMeta): Buffer | null {
    const edited = editMeta(bytes, key, editRows, read);
    // The editor has refused the files that cannot be read at all, and said why.
    if (bytes.length > 0 && completeness(bytes) === 'cut')
      throw cannotEdit('it seems to be in the middle of a save');
    if (edited && edited.length > this.#options.maxFileSize)
      throw cannotEdit('it would grow beyond --max-file-size');
    return edited;
  }

  async #rewrite(
    root: string,
    path: string,
    waiting: Pick<Edit, 'askedAt' | 'mayBeEmpty'>,
    change: (bytes: Buffer | null) => Buffer | null,
  ): Promise<boolean> {
    const exists = (): boolean => fs.lstatSync(join(root, path), { throwIfNoEntry: false }) !== undefined;
    const read = (): Buffer | null =>
      exists() ? readContentFile(root, path, this.#options.maxFileSize).bytes : null;
    try {
      // A link stays a link: the file that it leads to is the one replaced.
      const target = exists()
        ? resolveInside(root, path)
        : join(resolveInside(root, join(path, '..')), path.slice(path.lastIndexOf('/') + 1));
      return await editFile(target, { read, change, ...waiting }, this.#lateSaves);
    } catch (error) {
      throw error instanceof Refusal
        ? new PostmetaError('WRITE_REFUSED', error.message)
        : writeError(error, path);
    }
  }
}

/** Where a user who has no file gains one. */
export function newProfilePath({ slug }: User): string {
  if (isSkipped(slug) || /[/\\\p{Cc}]/u.test(slug))
    throw new PostmetaError('WRITE_REFUSED', `The login ${JSON.stringify(slug)} cannot be a file's name.`);
  return `${USERS_FOLDER}/${slug}.md`;
}

function requireMetaKey(key: string): void {
  if (isStructuralKey(key))
    throw badInput('key', `is ${JSON.stringify(key)}, which in a file is structural and not meta`);
  if (key === META_ROWS_KEY) throw badInput('key', `is "${META_ROWS_KEY}", which is reserved`);
}
