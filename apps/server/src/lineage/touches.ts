import { type Flow, type FlowNode, type Leaf, valueAt } from '@headrace/flow';
import type { Lake } from '@headrace/lake';
import type { LineageNode } from '../api/schemas/tables.ts';
import { readsOf } from '../dashboards/reads.ts';
import type { FlowFile } from '../project/flow-file.ts';
import { contentOf, findProcessor, PARAM, settingsOf } from '../project/processors.ts';

/** Something outside a flow that one of its nodes reads or writes. */
export interface Touch {
  kind: LineageNode['kind'];
  name: string;
  writes: boolean;
}

const HOST = /^https?:\/\/(?:[^/?#]*@)?([^/?#]+)/i;

/** Goes by what each setting's schema says that it holds, so it knows no processor by name. */
export async function touchesOf(lake: Lake, { flow, files }: FlowFile): Promise<Touch[]> {
  if (!flow) return [];
  const touches: Touch[] = [];
  for (const node of Object.values(flow.nodes)) {
    const writes = isSink(node);
    const leaves = settingsOf(node);
    const connections = leaves.filter(
      ({ fields, value }) => value && fields.some((field) => field.connection),
    );
    // With a connection, a node's paths, tables and SQL are that server's and not the lake's.
    for (const leaf of connections.length > 0 ? connections : leaves) {
      if (leaf.fields.some((field) => field.language === 'sql')) {
        const sql = contentOf(leaf, files);
        for (const name of typeof sql === 'string' ? await tablesIn(lake, sql) : []) {
          touches.push({ kind: 'table', name, writes: false });
        }
      } else {
        const place = placeOf(leaf, flow);
        if (place) touches.push({ ...place, writes });
      }
    }
  }
  return touches;
}

/** A node that passes nothing on is there for what it writes, unless it only steers the run. */
function isSink(node: FlowNode): boolean {
  const processor = findProcessor(node.use);
  return processor?.category !== 'Control' && Object.keys(processor?.outputs ?? {}).length === 0;
}

function placeOf({ fields, value }: Leaf, flow: Flow): Omit<Touch, 'writes'> | undefined {
  if (typeof value !== 'string') return undefined;
  // A param stands for its default. Any other template is shown as it is written.
  const name = value.replace(PARAM, (written, param: string) =>
    String(valueAt(flow.params, [param, 'default']) || written),
  );
  const widgets = fields.map((field) => field.widget);
  if (fields.some((field) => field.connection)) return { kind: 'connection', name };
  if (widgets.includes('table')) return { kind: 'table', name };
  if (widgets.includes('path')) return { kind: 'file', name };
  const host = widgets.includes('url') && HOST.exec(name)?.[1];
  return host ? { kind: 'host', name: host } : undefined;
}

/** A setting holds either a query or a condition, which may have subqueries. */
async function tablesIn(lake: Lake, sql: string): Promise<string[]> {
  const { tables } = await readsOf(lake, sql);
  return tables.length > 0 ? tables : (await readsOf(lake, `select (${sql}\n)`)).tables;
}
