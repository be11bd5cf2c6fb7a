import type { TableShape } from './layout.ts';

/** How tables will differ from the stored ones, once the nodes before some node have run. */
export interface PlannedTables {
  /** By name. Null where a table will be written with columns that are not known yet. */
  shapes: Record<string, TableShape | null>;
  /** Whether any other table may have changed too, as after a call to another flow. */
  othersUnknown: boolean;
}

/** A table's shape at that point: null if it cannot be known, undefined if there is no such table. */
export function plannedShape(
  planned: PlannedTables | undefined,
  name: string,
  stored: TableShape | undefined,
): TableShape | null | undefined {
  if (planned && Object.hasOwn(planned.shapes, name)) return planned.shapes[name];
  return planned?.othersUnknown ? null : stored;
}
