import { join } from 'node:path';
import {
  type Column,
  type Outcome,
  PermanentError,
  type RowsData,
  SettingError,
} from '@headrace/flow';
import {
  nameList,
  requireColumn,
  resolveDeclared,
  type Session,
  scanRows,
  writeRows,
} from '@headrace/lake';
import { z } from 'zod';
import { defineProcessor } from '../processor.ts';

export const inputPort = defineProcessor({
  name: 'InputPort',
  description: "Gives the rows or files that another flow's RunFlow node passed to this run.",
  category: 'Control',
  aliases: ['Flow input'],
  settings: z.strictObject({
    columns: z
      .record(z.string().min(1), z.string().min(1).meta({ widget: 'column-type' }))
      .refine((columns) => Object.keys(columns).length > 0, 'must declare at least one column')
      .optional()
      .meta({
        description:
          'The columns that callers must pass, each with its type. Others are dropped. With ' +
          'these, later nodes are checked before any run.',
      }),
  }),
  example: { columns: { shop: 'text', amount: 'double' } },
  input: null,
  outputs: { out: 'rows', files: 'files' },
  hasSideEffects: () => false,
  summary: () => 'From the calling flow',

  async columns({ settings: { columns }, lake, signal }) {
    return { out: columns && (await lake.withSession(signal, (it) => declare(it, columns))) };
  },

  async run({
    settings: { columns },
    flowInput,
    task,
    lake,
    workDir,
    signal,
    sample,
  }): Promise<Outcome> {
    signal.throwIfAborted();
    if (sample && !flowInput) return { skip: 'its input comes from the flow that calls this one' };
    const files = { kind: 'files', files: flowInput?.files ?? [] } as const;
    if (flowInput?.kind === 'files' && !columns) return { outputs: { files } };
    if (flowInput?.kind !== 'rows') {
      throw new PermanentError(
        `"${task.flow}" was given no rows. Start it from another flow, with a RunFlow node ` +
          'whose "from" names the rows to pass.',
      );
    }
    if (!columns) return { outputs: { out: flowInput, files } };
    const out = await lake.withSession(signal, async (session) =>
      keepOnly(session, flowInput, await declare(session, columns), workDir),
    );
    return { outputs: { out, files } };
  },
});

function declare(session: Session, columns: Record<string, string>): Promise<Column[]> {
  const declared = Object.entries(columns).map(([name, type]) => ({ name, type }));
  return resolveDeclared(session, declared);
}

async function keepOnly(
  session: Session,
  data: RowsData,
  columns: Column[],
  workDir: string,
): Promise<RowsData> {
  for (const { name, type } of columns) {
    const given = requireColumn(data.columns, name, ['columns', name], "the caller's rows");
    // A cast here could round or cut values without anyone having asked for it.
    if (given.type === type) continue;
    throw new SettingError(
      ['columns', name],
      `the caller passed "${name}" as ${given.type}, not ${type}. ` +
        `Declare it as ${given.type}, or cast it before the call if no value changes.`,
    );
  }
  const names = nameList(columns.map(({ name }) => name));
  if (names === nameList(data.columns.map(({ name }) => name))) return data;
  return writeRows(
    session,
    `select ${names} from ${scanRows(data)}`,
    join(workDir, 'rows.parquet'),
  );
}
