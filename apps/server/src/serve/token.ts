import { randomBytes } from 'node:crypto';
import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The token kept in the data folder, made on first use so that logins outlast a restart. */
export function storedToken(dataDir: string): string {
  const file = join(dataDir, 'token');
  const fresh = `${file}.${process.pid}`;
  try {
    writeFileSync(fresh, randomBytes(24).toString('base64url'), { mode: 0o600 });
    // Unlike a rename, this fails if there is a token already.
    linkSync(fresh, file);
  } catch {
    // Reading it is what matters, and says why if it cannot be had.
  }
  rmSync(fresh, { force: true });
  return readFileSync(file, 'utf8').trim();
}
