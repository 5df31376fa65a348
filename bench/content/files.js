import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { run } from '../support/processes.js';
import { bodyOf } from './prose.js';

/** @typedef {import('./posts.js').Post} Post */

/** @param {Post} post */
const nameOf = (post) => `${post.slug}.md`;

/** @param {Post} post */
function textOf(post) {
  const { title, date, status, meta } = post;
  const lines = Object.entries({ title, date, status, ...meta }).map(([key, value]) =>
    Array.isArray(value) ? `${key}:\n  - ${value.join('\n  - ')}` : `${key}: ${value}`,
  );
  return `---\n${lines.join('\n')}\n---\n\n${bodyOf(post).markdown}`;
}

/**
 * Makes a folder hold the site's posts and nothing else. That undoes edits, removes manifests and caches,
 * and leaves every file in the page cache.
 * @param {string} dir
 * @param {import('./posts.js').Site} site
 * @param {string} [name]
 */
export async function prepareFiles(dir, site, name = 'files') {
  const folder = join(dir, `${name}-${site.size}`);
  const posts = join(folder, 'posts');
  console.error(`Preparing ${folder}`);
  mkdirSync(posts, { recursive: true });
  const present = removeStrays(folder, site);
  for (const post of site.posts) {
    const path = join(posts, nameOf(post));
    const text = textOf(post);
    if (!present.has(nameOf(post)) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
    // Lets Ctrl-C through.
    if (post.number % 2000 === 0) await setImmediate();
  }
  // Otherwise the kernel writes the files out in the middle of a measure.
  await run('sync', ['--file-system', folder]);
  return folder;
}

/**
 * Removes whatever is not one of the site's posts, and gives the names that were found.
 * @param {string} folder
 * @param {import('./posts.js').Site} site
 */
export function removeStrays(folder, site) {
  keepOnly(folder, new Set(['posts']));
  return keepOnly(join(folder, 'posts'), new Set(site.posts.map(nameOf)));
}

/**
 * @param {string} folder
 * @param {Set<string>} wanted
 */
function keepOnly(folder, wanted) {
  const names = readdirSync(folder);
  for (const name of names) if (!wanted.has(name)) rmSync(join(folder, name), { recursive: true });
  return new Set(names);
}

/**
 * Some editors write in place, and others rename a new file over the old.
 * @param {string} folder
 * @param {Post} post
 * @param {boolean} byRename
 */
export function savePost(folder, post, byRename) {
  const path = join(folder, 'posts', nameOf(post));
  const written = byRename ? `${path}.tmp` : path;
  writeFileSync(written, textOf(post));
  if (byRename) renameSync(written, path);
}
