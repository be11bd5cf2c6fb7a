/** A number in [0, 1) that depends only on its integer keys, so days can be made in any order. */
export function random(...keys: number[]): number {
  let hash = 0x811c9dc5;
  for (const key of keys) {
    hash = Math.imul(hash ^ key, 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    hash ^= hash >>> 13;
  }
  return (hash >>> 0) / 2 ** 32;
}

/** Like `random`, but it glides from one value to the next as `position` passes whole numbers. */
export function drift(position: number, ...keys: number[]): number {
  const step = Math.floor(position);
  const weight = (1 - Math.cos((position - step) * Math.PI)) / 2;
  return random(...keys, step) * (1 - weight) + random(...keys, step + 1) * weight;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}
