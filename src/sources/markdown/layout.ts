export const MANIFEST_NAME = '_index.json';
export const USERS_FOLDER = '_users';

const DRAFTS_FOLDER = '_drafts';
const MARKDOWN_EXTENSION = /\.(?:md|markdown|mdx)$/i;
const DATE_PREFIX = /^(\d{4}-\d{2}-\d{2})[-_ ]/;
/** Such as `recipes/cake.md`, which needs no taking apart. */
const PLAIN_PLACE = /^[a-z][\w-]*\/(?!index\.)([a-z][\w-]*)\.md$/i;
const FOLDER_TYPES = new Map([
  ['posts', 'post'],
  ['_posts', 'post'],
  [DRAFTS_FOLDER, 'post'],
  ['pages', 'page'],
  ['_pages', 'page'],
]);

/** What a post's path says about it. Paths are relative to the content folder and use `/`. */
export interface Placement {
  readonly type: string;
  /** The path under the type's folder, with no extension and no final `index`. */
  readonly name: string;
  readonly slug: string;
  readonly datePrefix: string | null;
  readonly draft: boolean;
}

export function isMarkdown(name: string): boolean {
  return MARKDOWN_EXTENSION.test(name);
}

/** Dot-files go too: editors keep their locks and swap files under such names. */
export function isSkipped(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules' || name === '_site';
}

export function withoutExtension(name: string): string {
  return name.replace(MARKDOWN_EXTENSION, '');
}

/** Empty for a file at the top. */
export function topFolderOf(path: string): string {
  return path.slice(0, Math.max(0, path.indexOf('/')));
}

export function joinPath(folder: string, name: string): string {
  return folder === '' ? name : [folder, name].join('/');
}

export function isManifest(path: string): boolean {
  const top = topFolderOf(path);
  return top !== USERS_FOLDER && path === joinPath(top, MANIFEST_NAME);
}

/** Whether this file makes its top folder a bundle, provided that it is the folder's only post. */
export function couldBeBundle(path: string): boolean {
  return /^[^/]+\/index\.[a-z]+$/i.test(path) && !FOLDER_TYPES.has(topFolderOf(path));
}

/** `typeFolder` is the path's top folder, or empty for a file or a bundle at the top. */
export function place(path: string, typeFolder: string): Placement {
  const plain = typeFolder && PLAIN_PLACE.exec(path)?.[1];
  if (plain)
    return {
      type: FOLDER_TYPES.get(typeFolder) ?? typeFolder,
      name: plain,
      slug: plain,
      datePrefix: null,
      draft: false,
    };

  const segments = withoutExtension(path).normalize('NFC').split('/');
  const draft = segments.slice(0, -1).includes(DRAFTS_FOLDER);
  const folder = typeFolder === '' ? undefined : segments.shift();
  if (/^_?index$/i.test(segments.at(-1) ?? '')) segments.pop();
  const base = segments.at(-1) ?? folder ?? 'index';
  const prefix = DATE_PREFIX.exec(base);
  return {
    type: folder === undefined ? 'post' : (FOLDER_TYPES.get(folder) ?? folder),
    name: segments.join('/'),
    slug: base.slice(prefix?.[0].length ?? 0) || (prefix?.[1] ?? base),
    datePrefix: prefix?.[1] ?? /^\d{4}-\d{2}-\d{2}$/.exec(base)?.[0] ?? null,
    draft,
  };
}
