import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';

const FORMAT = 'v1';

function derive(key: string): Buffer {
  return Buffer.from(hkdfSync('sha256', key, '', 'headrace secrets', 32));
}

/** AES-256-GCM. The name is authenticated too, so that one secret cannot be passed off as another. */
export function seal(key: string, name: string, value: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', derive(key), nonce).setAAD(Buffer.from(name));
  const text = Buffer.concat([cipher.update(value), cipher.final()]);
  return [FORMAT, ...[nonce, cipher.getAuthTag(), text].map((it) => it.toString('base64'))].join(
    '.',
  );
}

/** Undefined if it was sealed with another key, or has been changed. */
export function unseal(key: string, name: string, sealed: string): string | undefined {
  const [, nonce, tag, text] = sealed.split('.').map((part) => Buffer.from(part, 'base64'));
  if (!sealed.startsWith(`${FORMAT}.`) || !nonce || !tag || !text) return undefined;
  try {
    const decipher = createDecipheriv('aes-256-gcm', derive(key), nonce, { authTagLength: 16 });
    decipher.setAAD(Buffer.from(name)).setAuthTag(tag);
    return Buffer.concat([decipher.update(text), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}
