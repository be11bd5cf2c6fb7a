import { existsSync } from 'node:fs';
import { mkdir, rm, stat, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codeField, PermanentError } from '@headrace/flow';
import {
  convertFiles,
  duckDbPath,
  outputColumns,
  type Session,
  scanRows,
  writeRows,
} from '@headrace/lake';
import { z } from 'zod';
import { columnsField, declaredColumns, resolvedColumns } from '../declared-columns.ts';
import { rowsInput } from '../lake-settings.ts';
import { envField, runLogged, textValues } from '../process/run-logged.ts';
import { defineProcessor, type Input } from '../processor.ts';
import { JAVASCRIPT_PRELUDE, PYTHON_PRELUDE } from '../script/preludes.ts';

const NAMES =
  "`inputs` has each input's Parquet file by name, and `values` the date and the params. " +
  'It writes Parquet to the path `output`, or calls `emit(row)` for each row.';

const settings = z
  .strictObject({
    javascript: codeField('javascript')
      .optional()
      .meta({
        title: 'JavaScript',
        language: 'javascript',
        description: `A module. ${NAMES} \`await query(sql, [values])\` reads the inputs with DuckDB.`,
      }),
    python: codeField('python')
      .optional()
      .meta({
        title: 'Python',
        language: 'python',
        description: `A script. ${NAMES}`,
      }),
    columns: columnsField(
      'The columns that it gives. With these, later nodes are checked before any run.',
    ),
    env: envField,
    interpreter: z.string().min(1).optional().meta({
      description: "The program that runs it. By default the worker's Node.js, or `python3`.",
      guard: 'program',
      advanced: true,
    }),
  })
  .refine(
    ({ javascript, python }) => !javascript !== !python,
    'set one of "javascript" and "python"',
  )
  .meta({ exclusive: ['javascript', 'python'] });

type Settings = z.infer<typeof settings>;

export const executeScript = defineProcessor({
  name: 'ExecuteScript',
  description: 'Runs your own JavaScript or Python in a child process, with Parquet in and out.',
  category: 'Transform',
  aliases: ['Python', 'JavaScript', 'pandas', 'Code'],
  input: { kind: 'rows', min: 0, many: true },
  outputs: { out: 'rows' },
  settings,
  example: {
    python: 'import pandas\npandas.read_parquet(inputs["sales"]).dropna().to_parquet(output)\n',
  },
  hasSideEffects: () => true,
  summary: ({ python }) => (python ? 'Python' : 'JavaScript'),

  async columns(context) {
    const columns = await resolvedColumns(context);
    return { out: columns && outputColumns(columns, undefined) };
  },

  async run(context) {
    const { settings, lake, workDir, projectDir, signal, log } = context;
    const dir = join(workDir, 'script');
    await mkdir(dir);
    const [output, emitted] = [join(workDir, 'output.parquet'), join(dir, 'emitted.jsonl')];
    const inputs = await lake.withSession(signal, (it) => oneFileEach(it, context.inputs, dir));
    const values = Object.fromEntries(
      Object.entries(context.values).map(([name, it]) => [name, it.value]),
    );
    const task = {
      inputs,
      output,
      values,
      emitted,
      timezone: context.sqlTimezone,
      duckdb: duckDbPath(),
      spill: join(dir, 'spill'),
    };

    await context.assertCurrent();
    await runLogged('the script', log, {
      ...(await commandFor(settings, dir)),
      cwd: projectDir,
      env: { ...context.env, ...textValues(settings.env), HEADRACE_TASK: JSON.stringify(task) },
      signal,
    });

    const hasOutput = existsSync(output);
    if (hasOutput && (await stat(emitted)).size > 0) {
      throw new PermanentError('the script both wrote to "output" and emitted rows. Do only one');
    }
    const path = hasOutput ? output : emitted;
    const file = { path, name: basename(path), bytes: (await stat(path)).size };
    const options = { columns: declaredColumns(settings.columns) };
    const { out } = await lake.withSession(signal, (it) =>
      convertFiles(it, [file], options, workDir),
    );
    await rm(dir, { recursive: true });
    return { outputs: { out } };
  },
});

async function oneFileEach(
  session: Session,
  inputs: Input[],
  dir: string,
): Promise<Record<string, string>> {
  const paths: Record<string, string> = {};
  for (const { name, data } of inputs.map(rowsInput)) {
    const [only, second] = data.files;
    paths[name] = only && !second ? only.path : join(dir, `${name}.parquet`);
    if (!only || second) await writeRows(session, `from ${scanRows(data)}`, paths[name]);
  }
  return paths;
}

/** Either way, imports are found from the project's folder. */
async function commandFor(
  { javascript = '', python, interpreter }: Settings,
  dir: string,
): Promise<{ program: string; args: string[] }> {
  const path = join(dir, python ? 'script.py' : 'prelude.mjs');
  await writeFile(path, python ?? JAVASCRIPT_PRELUDE);
  if (python)
    return { program: interpreter ?? 'python3', args: ['-u', '-c', PYTHON_PRELUDE, path] };
  const args = [
    '--import',
    pathToFileURL(path).href,
    '--input-type=module',
    `--eval=${javascript}`,
  ];
  return { program: interpreter ?? process.execPath, args };
}
