import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

/**
 * Writes a compressed copy beside each script and style, for the server to send in its place.
 * @type {import('vite').Plugin}
 */
const compress = {
  name: 'compress',
  writeBundle({ dir }, bundle) {
    for (const name of Object.keys(bundle).filter((it) => /\.(js|css)$/.test(it))) {
      const path = join(dir, name);
      writeFileSync(`${path}.gz`, gzipSync(readFileSync(path), { level: 9 }));
    }
  },
};

export default defineConfig({
  plugins: [react(), compress],
  build: { license: { fileName: 'licenses.md' }, assetsInlineLimit: 0 },
});
