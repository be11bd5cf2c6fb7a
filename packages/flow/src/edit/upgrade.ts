import { UserError } from '../errors.ts';
import { FLOW_VERSION, type Flow, flowSchema } from '../files/flow-schema.ts';
import { valueAt } from '../files/problem.ts';
import { inCurrentVersion, upgradeEdits } from '../files/version-1.ts';
import { sqlTimezoneOf } from '../time/sql-zone.ts';
import { applyEdits, type Edit, isSame, readYaml, withEdits } from './edits.ts';

export function isOldVersion(source: string): boolean {
  return valueAt(readYaml(source), ['version']) === FLOW_VERSION - 1;
}

/** The text of a flow in the current version. It behaves the same, and keeps its comments. */
export function upgradeFlow(source: string): string {
  const { data: flow } = flowSchema.safeParse(readYaml(source));
  if (!flow) throw new UserError('fix the mistakes in this flow before upgrading it');
  const edits = upgradeEdits(flow);
  return edits.length > 0 ? applyEdits(source, edits) : source;
}

/**
 * The document as written, but for the values that it would need in the current version to do the
 * same. Forms show this, so that they need to know only what the current version means.
 */
export function readInCurrentVersion(source: string): unknown {
  const written = readYaml(source);
  const flow = isOldVersion(source) ? flowSchema.safeParse(written).data : undefined;
  if (!flow) return written;
  const current = inCurrentVersion(flow);
  // A node's settings are taken whole, as a run is given more of them than an upgrade writes.
  const paths = upgradeEdits(flow).map(({ path }) => path.slice(0, 3));
  return withEdits(
    written,
    paths.map((path) => ({ path, value: valueAt(current, path) })),
  );
}

/**
 * Applies edits that mean what they do in the current version. An older file is upgraded first if
 * they would mean something else in it, as a choice of `mode: append` would.
 */
export function editFlow(source: string, edits: Edit[]): string {
  if (!isOldVersion(source)) return applyEdits(source, edits);
  const meant = meaningOf(withEdits(readInCurrentVersion(source), edits));
  const plain = meaningOf(withEdits(readYaml(source), edits));
  const differs = meant && plain && !isSame(meant, plain);
  return applyEdits(differs ? upgradeFlow(source) : source, edits);
}

/** What a document does when it runs. Undefined if it does not have a flow's shape. */
function meaningOf(document: unknown): Flow | undefined {
  const { data } = flowSchema.safeParse(document);
  const flow = data && inCurrentVersion(data);
  return flow && { ...flow, sqlTimezone: sqlTimezoneOf(flow) };
}
