import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cli.ts';
import { tempFolder } from './site.ts';

/** A folder of these files, in which postmeta and jose are installed. */
export function tempProject(files) {
  const folder = tempFolder(files);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/postmeta'));
  symlinkSync(join(ROOT, 'node_modules/jose'), join(folder, 'node_modules/jose'));
  return folder;
}
