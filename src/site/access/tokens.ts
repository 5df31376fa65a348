import { createHash, timingSafeEqual } from 'node:crypto';
import { PostmetaError } from '../../model/errors.ts';

export type Role = 'visitor' | 'reader' | 'writer';

/** Digests are all one length, so comparing them tells nothing of a token's length either. */
const digest = (token: string): Buffer => createHash('sha256').update(token).digest();

export class Tokens {
  readonly #read: Buffer | null;
  readonly #write: Buffer | null;

  constructor(readToken: string | undefined, writeToken: string | undefined) {
    this.#read = readToken ? digest(readToken) : null;
    this.#write = writeToken ? digest(writeToken) : null;
  }

  /** Takes the `Authorization` header. A wrong token is an error, never a visitor. */
  roleOf(authorization: string | null | undefined): Role {
    if (authorization === null || authorization === undefined) return 'visitor';
    const given = digest(/^Bearer +(.*)$/is.exec(authorization)?.[1] ?? '');
    const writes = this.#write !== null && timingSafeEqual(given, this.#write);
    const reads = this.#read !== null && timingSafeEqual(given, this.#read);
    if (writes) return 'writer';
    if (reads) return 'reader';
    throw new PostmetaError(
      'UNAUTHENTICATED',
      'The token is not valid. Send "Authorization: Bearer" and the read or the write token, or no such header.',
    );
  }
}
