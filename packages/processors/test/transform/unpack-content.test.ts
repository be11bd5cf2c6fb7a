import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import tar from 'tar-stream';
import { expect, test } from 'vitest';
import { unpackContent } from '../../src/transform/unpack-content.ts';
import { createRunner } from '../runner.ts';
import { zip } from './archives.ts';

function tarOf(members) {
  const pack = tar.pack();
  for (const [name, text] of Object.entries(members)) pack.entry({ name }, text);
  pack.entry({ name: 'link.csv', type: 'symlink', linkname: 'a.csv' });
  pack.finalize();
  return buffer(pack);
}

async function unpack(contents, settings = {}) {
  const runner = await createRunner();
  const inputs = { files: await runner.files(contents) };
  const { files } = (await runner.run(unpackContent, settings, { inputs })).outputs.out;
  for (const { path } of files) expect(path.startsWith(runner.projectDir)).toBe(true);
  return files.map(({ name, path }) => `${name}: ${readFileSync(path)}`);
}

test('each kind is known by its contents, and no member leads out of the folder', async () => {
  const contents = {
    one: zip({ 'x/a.csv': '1', 'y/a.csv': '2', 'readme.html': '', '__MACOSX/a.csv': '' }),
    two: gzipSync(await tarOf({ '../../../../../b.csv': '3', 'c.txt': 'left out' })),
    'd.csv.gz': gzipSync('4'),
    'plain.txt': '5',
  };
  expect(await unpack(contents, { match: '*.csv' })).toEqual([
    'a.csv: 1',
    'a.csv: 2',
    'b.csv: 3',
    'd.csv: 4',
    'plain.txt: 5',
  ]);
});

test('damage, a bomb and a pattern that fits nothing are named', async () => {
  const big = 'x'.repeat(5000);
  for (const whole of [zip({ a: big }), gzipSync(big), await tarOf({ a: big })]) {
    const cut = whole.subarray(0, whole.length / 2);
    await expect(unpack({ cut })).rejects.toThrow('"cut" cannot be unpacked');
    await expect(unpack({ whole }, { maxUnpackedGb: 1e-6 })).rejects.toThrow('maxUnpackedGb');
  }
  await expect(unpack({ z: zip({ a: '' }) }, { match: '*.nc' })).rejects.toThrow('fits "*.nc"');
});

test('an archive that is cut anywhere fails its task, and not the process', async () => {
  const runner = await createRunner();
  const text = Array.from({ length: 200 }, (_, n) => n).join();
  const archives = [gzipSync(text), zip({ text }), gzipSync(await tarOf({ text }))];
  for (const whole of archives) {
    for (let bytes = 4; bytes < whole.length; bytes += 4) {
      const inputs = { files: await runner.files({ cut: whole.subarray(0, bytes) }) };
      await expect(runner.run(unpackContent, {}, { inputs })).rejects.toThrow('cannot be unpacked');
    }
  }
});

test('an archive with a changed byte is refused, unless its contents are untouched', async () => {
  const runner = await createRunner();
  const text = Array.from({ length: 100 }, (_, n) => n).join();
  for (const whole of [gzipSync(text), zip({ text })]) {
    for (let place = 4; place < whole.length; place++) {
      const damaged = whole.map((byte, index) => (index === place ? byte ^ 4 : byte));
      const inputs = { files: await runner.files({ damaged }) };
      const said = await runner.run(unpackContent, {}, { inputs }).then(
        ({ outputs }) => readFileSync(outputs.out.files[0].path, 'utf8'),
        (error) => error.message,
      );
      if (said !== text) expect(said).toMatch(/^"damaged" (cannot be unpacked|holds no file)/);
    }
  }
});
