import { dependenciesOf, type Flow } from '@headrace/flow';
import type { PlannedTables } from '@headrace/lake';
import type { ColumnsContext, Processor } from '@headrace/processors';

/** Follows what a flow's nodes will have done to the tables by the time each of them runs. */
export class TablePlan {
  /** By node, in the order of running. Undefined is a change that cannot be foreseen. */
  private readonly changes = new Map<string, PlannedTables['shapes'] | undefined>();
  /** By node: the nodes up to and including it that change tables. */
  private readonly writers = new Map<string, Set<string>>();

  constructor(private readonly flow: Flow) {}

  before(id: string): PlannedTables {
    const writers = this.writersBefore(id);
    let planned: PlannedTables = { shapes: {}, othersUnknown: false };
    for (const [writer, shapes] of this.changes) {
      if (!writers.has(writer)) continue;
      planned = shapes
        ? { ...planned, shapes: { ...planned.shapes, ...shapes } }
        : { shapes: {}, othersUnknown: true };
    }
    return planned;
  }

  /** Call it for each node in dependency order, with no context if the node has a mistake. */
  async add(id: string, processor: Processor, context?: ColumnsContext<unknown>): Promise<void> {
    const writers = this.writersBefore(id);
    this.writers.set(id, writers);
    if (!processor.changesTables) return;
    writers.add(id);
    this.changes.set(id, context && (await processor.changesTables(context)));
  }

  private writersBefore(id: string): Set<string> {
    const node = this.flow.nodes[id];
    const before = node ? dependenciesOf(node) : [];
    return new Set(before.flatMap((other) => [...(this.writers.get(other) ?? [])]));
  }
}
