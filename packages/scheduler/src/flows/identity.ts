import type { Flow, FlowNode } from '@headrace/flow';

/** The names under which a flow's positions and loads are kept. A rename does not change them. */
export interface Identity {
  flow: string;
  /** The id that the flow has said it was renamed from, once that has been acted on. */
  renamedFrom?: string | undefined;
  /** By node, where the two differ. A node that is gone stays here, in case it comes back. */
  nodes: Record<string, string>;
  /** By node. */
  doubts: Record<string, Doubt>;
}

/** A new node that looks like an old one, renamed without saying so. */
export interface Doubt {
  /** The old one's lasting names. */
  flow: string;
  node: string;
  advice: string;
}

export interface Known {
  definition: Flow;
  identity: Identity;
}

/** What a node reads or adds to, if it carries on from its earlier runs. */
export type SubjectOf = (node: FlowNode) => string | undefined;

const at = <T>(record: Record<string, T> | undefined, key: string): T | undefined =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

export function lastingName({ nodes }: Pick<Identity, 'nodes'>, node: string): string {
  return at(nodes, node) ?? node;
}

export function doubtAbout({ doubts }: Identity, node: string): Doubt | undefined {
  return at(doubts, node);
}

/** No id has a "~", so a name made here is never wanted by a later flow or node. */
export function unusedName(name: string, used: Set<string>): string {
  let free = name;
  for (let count = 2; used.has(free); count++) free = `${name}~${count}`;
  return free;
}

/** The lasting names of a flow's nodes, given those of the version before. */
export function nodeNames(flow: Flow, before: Known | undefined): Identity['nodes'] {
  const old = before?.definition.nodes ?? {};
  const known = { nodes: before?.identity.nodes ?? {} };
  const names = new Map<string, string>();
  const taken = new Set<string>();
  const give = (id: string, wanted: string[]): void => {
    const name = wanted.map((it) => lastingName(known, it)).find((it) => !taken.has(it));
    if (name === undefined || names.has(id)) return;
    names.set(id, name);
    taken.add(name);
  };
  const firstCalled = (name: string): string[] => [
    ...Object.keys(old).filter((it) => old[it]?.renamedFrom === name),
    name,
  ];

  // In order of right: who was renamed before, who is renamed now, who stays, and who is new.
  const ids = Object.keys(flow.nodes);
  const renamed = ids.flatMap((id) => {
    const from = flow.nodes[id]?.renamedFrom;
    return from === undefined ? [] : [{ id, from }];
  });
  for (const { id, from } of renamed) if (at(old, id)?.renamedFrom === from) give(id, [id]);
  for (const { id, from } of renamed) give(id, firstCalled(from));
  for (const id of ids) if (at(old, id)) give(id, [id]);
  for (const id of ids) give(id, firstCalled(id));
  const used = new Set([...taken, ...Object.values(known.nodes)]);
  for (const id of ids) if (!names.has(id)) names.set(id, unusedName(id, used.add(id)));

  const all = new Map([...Object.entries(known.nodes), ...names]);
  return Object.fromEntries([...all].filter(([id, name]) => id !== name));
}

/**
 * The nodes of a flow that are new, and do what one of `former` did whose names nobody has taken
 * over. `former` is the flow's version before, or for a new flow those of the flows that are gone.
 */
export function findDoubts(
  now: Known,
  former: Known[],
  subjectOf: SubjectOf,
): Record<string, Doubt> {
  const namesOf = ({ definition, identity }: Known): Map<string, string> =>
    new Map(Object.keys(definition.nodes).map((id) => [id, lastingName(identity, id)]));
  const doubts = new Map<string, Doubt>();
  const names = namesOf(now);
  for (const old of former) {
    const isSameFlow = old.identity.flow === now.identity.flow;
    const oldNames = namesOf(old);
    const left = [...oldNames].filter(([, it]) => !isSameFlow || ![...names.values()].includes(it));
    for (const [id, name] of names) {
      const node = now.definition.nodes[id];
      const subject = node && subjectOf(node);
      if (subject === undefined || doubts.has(id)) continue;
      const [formerId] = [...oldNames].find(([, it]) => isSameFlow && it === name) ?? [];
      const standing = formerId === undefined ? undefined : doubtAbout(old.identity, formerId);
      if (standing) doubts.set(id, standing);
      if (formerId !== undefined || (isSameFlow && node?.renamedFrom)) continue;
      const alike = left.filter(
        ([it]) => subjectOf(old.definition.nodes[it] as FlowNode) === subject,
      );
      const [twin, twinName] = alike.find(([it]) => it === id) ?? alike[0] ?? [];
      if (twin === undefined || twinName === undefined) continue;
      const advice = adviceFor(isSameFlow ? undefined : old.definition.id, twin, id);
      doubts.set(id, { flow: old.identity.flow, node: twinName, advice });
    }
  }
  return Object.fromEntries(doubts);
}

function adviceFor(formerFlow: string | undefined, formerNode: string, node: string): string {
  const onNode = `"renamedFrom: ${formerNode}" to the node`;
  if (formerFlow === undefined) return `If this node was called "${formerNode}", add ${onNode}`;
  const onFlow = `If this flow was called "${formerFlow}", add "renamedFrom: ${formerFlow}" to it`;
  return formerNode === node ? onFlow : `${onFlow}, and ${onNode}`;
}
