import {
  plannedShape,
  planShape,
  scanSnapshot,
  type TableShape,
  type Target,
  takeSnapshot,
  widenShape,
} from '@headrace/lake';
import type { ColumnsContext } from '../processor.ts';

/**
 * The shape that a write will leave, as far as the input's types tell, or null if it cannot be
 * known. Throws for a column that can neither take the input nor widen.
 */
export async function shapeAfterWrite(context: ColumnsContext<Target>): Promise<TableShape | null> {
  const {
    settings,
    inputs: [input],
    lake,
    planned,
    signal,
  } = context;
  if (!input?.columns) return null;
  const { table, mode } = settings;
  const stored = await lake.table(table);
  const existing = mode === 'replace' ? undefined : plannedShape(planned, table, stored);
  const shape = planShape(settings, input.columns, existing ?? undefined);
  if (!existing) return existing === null ? null : shape;
  const incoming = input.columns.filter((column) => !input.guessed?.includes(column.name));
  return lake.withSession(signal, (session) => {
    const scanStored = async (): Promise<string | undefined> => {
      const snapshot = existing === stored ? await takeSnapshot(session, table) : undefined;
      return snapshot && scanSnapshot(snapshot);
    };
    return widenShape(session, { table, shape, incoming, scanStored });
  });
}
