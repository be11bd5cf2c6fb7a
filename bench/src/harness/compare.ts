import { isDeepStrictEqual } from 'node:util';

export interface Sample {
  /** By name, with its unit: `seconds`, `peak MB`. */
  figures: Record<string, number>;
  /** What the work came to. It must be the same for every contender, in every round. */
  answer: unknown;
}

export type Contenders = Record<string, () => Promise<Sample>>;

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);

/** Runs the contenders in turn, round after round, and prints each figure's median and range. */
export async function compare(title: string, contenders: Contenders): Promise<void> {
  const samples = new Map(Object.keys(contenders).map((name) => [name, [] as Sample[]]));
  let first: { name: string; answer: unknown } | undefined;
  for (let round = 1; round <= ROUNDS; round++) {
    for (const [name, measure] of Object.entries(contenders)) {
      const sample = await measure();
      console.error(`${title}, round ${round}, ${name}: ${JSON.stringify(sample.figures)}`);
      first ??= { name, answer: sample.answer };
      if (!isDeepStrictEqual(sample.answer, first.answer)) {
        const [ours, theirs] = [sample.answer, first.answer].map((it) => JSON.stringify(it));
        throw new Error(`${title}: ${name} answered ${ours}, but ${first.name} ${theirs}`);
      }
      samples.get(name)?.push(sample);
    }
  }
  console.log(`\n## ${title}\n\n${table(samples)}\n\nAnswer: ${JSON.stringify(first?.answer)}`);
}

export function percentile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil(share * sorted.length) - 1)] ?? Number.NaN;
}

function table(samples: Map<string, Sample[]>): string {
  const names = [...new Set([...samples.values()].flat().flatMap((it) => Object.keys(it.figures)))];
  const rows = [...samples].map(([contender, own]) => [
    contender,
    ...names.map((name) => summary(own.flatMap(({ figures }) => figures[name] ?? []))),
  ]);
  const header = ['', ...names];
  return [header, header.map(() => '---'), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

function summary(values: number[]): string {
  if (values.length === 0) return '';
  const [median, least, most] = [0.5, 0, 1].map((share) =>
    percentile(values, share).toLocaleString('en', { maximumSignificantDigits: 3 }),
  );
  return `${median} (${least} to ${most})`;
}
