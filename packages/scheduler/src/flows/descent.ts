import { isDeepStrictEqual } from 'node:util';
import type { Flow } from '@headrace/flow';
import type { Engine } from '../engine.ts';
import type { Db } from '../record/database.ts';
import type { FlowRow } from '../record/tables.ts';
import { findDoubts, type Identity, nodeNames, type SubjectOf, unusedName } from './identity.ts';
import type { Version } from './versions.ts';

/** What only the project's files can say about a rename. */
export interface ProjectFiles {
  subjectOf: SubjectOf;
  /** Whether no file has a flow with this id. */
  isGone(id: string): boolean;
}

/** A flow as the record has it, with the hash and the identity of the version in use. */
export type Recorded = Pick<
  FlowRow,
  'id' | 'file' | 'version' | 'problems' | 'removed' | 'held' | 'paused'
> & { hash: string | null; identity: Identity | null };

export function recordedFlows(db: Db): Promise<Recorded[]> {
  return db
    .selectFrom('flows')
    .leftJoin('versions', (join) =>
      join.onRef('versions.flow', '=', 'flows.id').onRef('number', '=', 'flows.version'),
    )
    .select(['id', 'file', 'version', 'problems', 'removed', 'held', 'paused', 'hash', 'identity'])
    .execute();
}

/** How a new version of a flow is related to what the record has. */
export interface Descent {
  identity: Identity;
  /** The flow that it was until now, if it has just been renamed. */
  renames?: Recorded | undefined;
  /** The flow that it says it was, which a file still has. */
  rival?: string | undefined;
  /** Whether it is new, and looks like a paused flow that is gone. */
  isLikePaused: boolean;
}

/** It changes nothing, so it also serves to check a file. */
export async function descentOf(
  { engine, db, rows }: { engine: Engine; db: Db; rows: Recorded[] },
  flow: Flow,
  files: ProjectFiles,
): Promise<Descent> {
  const versionOf = (row: Recorded): Promise<Version> =>
    engine.versions.get(db, row.id, row.version ?? 0);
  const own = rows.find((row) => row.id === flow.id && row.identity);
  const others = rows.filter((row) => row.id !== flow.id && row.identity);

  // A flow that takes back its first id has no need to say so.
  const isClaimNew = !own || (flow.renamedFrom && flow.renamedFrom !== own.identity?.renamedFrom);
  const claim = flow.renamedFrom ?? flow.id;
  const claimed = isClaimNew
    ? [
        ...others.filter((row) => row.identity?.renamedFrom === claim),
        ...others.filter((row) => row.id === claim),
      ]
    : [];
  const renames = claimed.find((row) => files.isGone(row.id));
  const rival = renames || !flow.renamedFrom ? undefined : claimed[0]?.id;

  const parent = renames ?? own;
  const before = parent && (await versionOf(parent));
  const usedNames = new Set(others.map((row) => row.identity?.flow ?? row.id));
  const identity: Identity = {
    flow: before?.identity.flow ?? unusedName(flow.id, usedNames),
    ...(flow.renamedFrom && { renamedFrom: flow.renamedFrom }),
    nodes: nodeNames(flow, before),
    doubts: {},
  };

  const gone = before ? [] : others.filter((row) => files.isGone(row.id));
  const former = before ? [before] : await Promise.all(gone.map(versionOf));
  identity.doubts = findDoubts({ definition: flow, identity }, former, files.subjectOf);
  const doubted = Object.values(identity.doubts).map((doubt) => doubt.flow);
  const isLikePaused = gone.some(
    (row, index) =>
      row.paused &&
      (doubted.includes(row.identity?.flow ?? row.id) ||
        isDeepStrictEqual(former[index]?.definition.nodes, flow.nodes)),
  );
  return { identity, renames, rival, isLikePaused };
}
