import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Mask } from '../src/secrets/mask.ts';
import { seal, unseal } from '../src/secrets/seal.ts';

test('a sealed value opens only with its key and under its name', () => {
  const sealed = seal('key', 'A', 'välue\n');
  expect([
    unseal('key', 'A', sealed),
    unseal('other', 'A', sealed),
    unseal('key', 'B', sealed),
  ]).toEqual(['välue\n', undefined, undefined]);
  expect(seal('key', 'A', 'välue\n')).not.toBe(sealed);
});

test('no encoding of a secret survives, wherever it stands', () => {
  fc.assert(
    fc.property(fc.string({ minLength: 12 }), fc.string({ maxLength: 5 }), (secret, before) => {
      const mask = new Mask();
      mask.add([secret]);
      for (const text of [
        before + secret,
        encodeURIComponent(before + secret),
        btoa(before + secret),
        JSON.stringify(before + secret),
      ]) {
        expect(mask.text(text).length).toBeLessThan(text.length - 5);
      }
    }),
    { seed: 7 },
  );
});
