import type { Draft } from './draft.ts';
import type { Batch } from './footer.ts';
import { splitByPartition } from './split.ts';

/** Adds `incoming`, and takes out whatever was added under `key` before, in every partition. */
export async function append(draft: Draft, incoming: string, key: string): Promise<void> {
  const { session, shape, footer } = draft;
  const pieces = await splitByPartition(session, incoming, shape.partitionBy, footer);
  const footers = await draft.footers(draft.existing());
  const repeated = [...footers.keys()].filter((partition) =>
    footers.get(partition)?.batches?.some((batch) => batch.key === key),
  );
  for (const partition of new Set([...pieces.keys(), ...repeated])) {
    const { scans, batches } = footers.has(partition)
      ? await otherBatches(draft, partition, footers.get(partition)?.batches, key)
      : { scans: [], batches: [] };
    const piece = pieces.get(partition);
    if (piece) {
      scans.push(piece.scan);
      batches.push({ key, rows: piece.rows });
    }
    await draft.put(partition, scans, { ...footer, batches });
  }
}

async function otherBatches(
  draft: Draft,
  partition: string,
  batches: Batch[] | undefined,
  key: string,
): Promise<{ scans: string[]; batches: Batch[] }> {
  const scan = draft.scan([partition]);
  if (!batches) {
    const counted = await draft.session.all<Batch>(
      `select null as key, count(*) as rows from ${scan}`,
    );
    return { scans: [scan], batches: counted };
  }
  const index = batches.findIndex((batch) => batch.key === key);
  if (index < 0) return { scans: [scan], batches: [...batches] };
  const rowsBefore = (end: number): number =>
    batches.slice(0, end).reduce((sum, batch) => sum + batch.rows, 0);
  return {
    scans: [
      `(from ${scan} limit ${rowsBefore(index)})`,
      `(from ${scan} offset ${rowsBefore(index + 1)})`,
    ],
    batches: batches.toSpliced(index, 1),
  };
}
