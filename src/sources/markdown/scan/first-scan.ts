import { messageOf } from '../../../model/errors.ts';
import type { Logger } from '../../../util/logger.ts';
import type { FileTree } from '../folder/tree.ts';
import { isMarkdown, USERS_FOLDER } from '../layout.ts';
import type { ScanOptions } from './examine.ts';
import { SavedScan } from './saved-scan.ts';
import { scanFiles } from './scan-files.ts';
import type { Scanned } from './scanned.ts';

/** A smaller folder is read in a moment anyway. */
const FEWEST_SAVED = 1000;
const PROFILES = `${USERS_FOLDER}/`;

export interface FirstScanOptions extends ScanOptions {
  readonly logger: Logger;
  readonly savesScan?: boolean | undefined;
}

/** Reads the ordinary posts among these files, and answers with the paths that it left. */
export async function firstScan(
  tree: FileTree,
  all: ReadonlySet<string>,
  options: FirstScanOptions,
  take: (files: readonly Scanned[]) => void,
): Promise<string[]> {
  // A stamp does not say where a link leads.
  const isOrdinary = (path: string): boolean =>
    isMarkdown(path) && !path.startsWith(PROFILES) && !tree.links.has(path);
  const paths: string[] = [];
  const others: string[] = [];
  for (const path of all) (isOrdinary(path) ? paths : others).push(path);
  const saved = paths.length >= FEWEST_SAVED ? new SavedScan(tree.root, options) : null;
  const saving = options.savesScan ? saved : null;
  const unread = await scanFiles({
    root: tree.root,
    paths,
    includes: (path) => all.has(path) && isOrdinary(path),
    earlier: saved?.read() ?? [],
    options,
    take(files) {
      saving?.add(files);
      take(files);
    },
  });
  try {
    const file = saving?.save();
    if (file) options.logger.info({ file }, `Saved the scan for a quicker start: ${file}`);
  } catch (error) {
    options.logger.warn({}, `The scan could not be saved, so starts will be no quicker: ${messageOf(error)}`);
  }
  return others.concat(unread);
}
