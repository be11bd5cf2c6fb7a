import { execFileSync } from 'node:child_process';

/** Of `keys.p12`. */
export const STORE_PASSWORD = 'a-local-password';

/**
 * Writes a certificate that signs itself into `dir`: as `ca.pem` with `key.pem`, and for Java as
 * `keys.p12`.
 * @param {string} dir
 * @param {string} name The one name on it, as `IP:127.0.0.1` or `DNS:localhost`.
 * @returns {void}
 */
export function writeCertificate(dir, name) {
  const openssl = (...args) => execFileSync('openssl', args, { cwd: dir, stdio: 'pipe' });
  const subject = ['-subj', '/CN=Headrace', '-addext', `subjectAltName=${name}`];
  const key = ['-newkey', 'rsa:2048', '-nodes', '-keyout', 'key.pem'];
  openssl('req', '-x509', '-days', '365', ...subject, ...key, '-out', 'ca.pem');
  const store = ['-out', 'keys.p12', '-passout', `pass:${STORE_PASSWORD}`];
  openssl('pkcs12', '-export', '-in', 'ca.pem', '-inkey', 'key.pem', ...store);
}
