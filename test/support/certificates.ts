import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { makeFolder } from './site.ts';

/**
 * An authority `ca`, which signed `server` (for 127.0.0.1), `elsewhere` (for localhost) and `client`,
 * and an authority `stranger`, which signed nothing. The caller removes the folder.
 */
export function makeCertificates() {
  const folder = makeFolder();
  const make = (name: string, ...more: string[]) => {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name}`;
    const args = [...request.split(' '), '-keyout', `${name}.key`, '-out', `${name}.pem`, ...more];
    execFileSync('openssl', args, { cwd: folder, stdio: 'pipe' });
  };
  make('ca');
  make('stranger');
  const names = { server: 'IP:127.0.0.1', elsewhere: 'DNS:localhost', client: 'DNS:client' };
  for (const [name, host] of Object.entries(names)) {
    const extensions = ['-addext', `subjectAltName=${host}`, '-addext', 'basicConstraints=critical,CA:false'];
    make(name, '-CA', 'ca.pem', '-CAkey', 'ca.key', ...extensions);
  }
  return {
    folder,
    path: (file: string) => join(folder, file),
    /** KeyedQueue `ssl-ca=ca.pem` into the file's full path. */
    locate: (parameters: string) => parameters.replace(/\w+\.(?:pem|key)\b/g, (file) => join(folder, file)),
  };
}
