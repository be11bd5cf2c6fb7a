import { randomBytes } from 'node:crypto';
import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

/** A random key in a file that only this user can read. The first process to ask makes it. */
export function keyInFile(file: string): string {
  const fresh = `${file}.${process.pid}`;
  try {
    writeFileSync(fresh, randomBytes(32).toString('base64url'), { mode: 0o600, flush: true });
    // Unlike a rename, this fails if there is a key already.
    linkSync(fresh, file);
  } catch {
    // Reading it is what matters, and says why if it cannot be had.
  }
  rmSync(fresh, { force: true });
  return readFileSync(file, 'utf8').trim();
}
