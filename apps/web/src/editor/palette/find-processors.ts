import type { Category, ProcessorInfo } from '@headrace/flow';

const CATEGORIES: Category[] = ['Get', 'Transform', 'Check', 'Put', 'Cluster', 'Control'];

export interface Match {
  processor: ProcessorInfo;
  /** The other name that it was found by. */
  alias: string | undefined;
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];

/**
 * All processors by category, or those that match a search, best first. For a node that comes after
 * another, sources are the least likely choice and go last.
 */
export function findProcessors(
  processors: ProcessorInfo[],
  search: string,
  isAfter: boolean,
): Match[] {
  // "JSON to Parquet" is how most keyboards spell "JSON → Parquet".
  const words = wordsOf(search.replace(/\sto\s/i, ' '));
  const fits = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const ranked = processors.map((processor) => {
    const { name, aliases, description, category } = processor;
    const alias = fits(name) ? undefined : aliases.find(fits);
    const rank = [
      name.toLowerCase().startsWith(words.join('')),
      fits(name),
      alias !== undefined,
      fits([name, ...aliases, description, category].join(' ')),
    ].indexOf(true);
    const group = isAfter && category === 'Get' ? CATEGORIES.length : CATEGORIES.indexOf(category);
    return { processor, alias, rank, group };
  });
  return ranked
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || a.group - b.group)
    .map(({ processor, alias }) => ({ processor, alias }));
}
