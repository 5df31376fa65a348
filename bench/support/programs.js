import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const WORDPRESS = '/usr/share/wordpress';
export const POSTMETA = join(import.meta.dirname, '../../dist/cli/main.js');

/** @type {Record<string, string>} */
const PACKAGES = { mariadbd: 'mariadb-server', 'mariadb-install-db': 'mariadb-server', php: 'php-cli' };

/** @param {string} name */
function locate(name) {
  if (name === 'wordpress') return existsSync(join(WORDPRESS, 'wp-settings.php')) ? WORDPRESS : undefined;
  // Debian puts the version in the name: php-fpm8.2.
  const pattern = new RegExp(`^${name}(\\d+\\.\\d+)?$`);
  return [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((file) => pattern.test(file))
        .map((file) => join(folder, file)),
    )[0];
}

/** @param {string[]} names */
function missingError(names) {
  const packages = [...new Set(names.map((name) => PACKAGES[name] ?? name))].join(' ');
  return new Error(`Cannot find ${names.join(', ')}. On Debian, run: apt-get install ${packages}`);
}

/** @param {string} name */
export function program(name) {
  const path = locate(name);
  if (!path) throw missingError([name]);
  return path;
}

/** @param {string[]} names */
export function requirePrograms(names) {
  if (!existsSync(POSTMETA)) throw new Error('postmeta is not built. Run: npm run build');
  const missing = [...new Set(names)].filter((name) => !locate(name));
  if (missing.length > 0) throw missingError(missing);
}
