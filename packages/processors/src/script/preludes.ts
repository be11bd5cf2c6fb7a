// What runs in the child before the user's code. Each reads its task from `HEADRACE_TASK`.

/** A module for `node --import`. */
export const JAVASCRIPT_PRELUDE = String.raw`
import { openSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const { inputs, output, values, emitted, timezone, duckdb, spill } =
  JSON.parse(process.env.HEADRACE_TASK);
const quote = (text, mark) => mark + text.replaceAll(mark, mark + mark) + mark;
let connection;

async function connect() {
  const { DuckDBInstance } = createRequire(duckdb)(duckdb);
  const options = { autoinstall_known_extensions: 'false', temp_directory: spill };
  const opened = await (await DuckDBInstance.create(':memory:', options)).connect();
  await opened.run('set timezone = ' + quote(timezone, "'"));
  for (const [name, path] of Object.entries(inputs)) {
    const file = quote(path.replace(/[*?[]/g, '[$&]'), "'");
    const scan = 'read_parquet(' + file + ', hive_partitioning = false)';
    await opened.run('create view ' + quote(name, '"') + ' as from ' + scan);
  }
  return opened;
}

async function query(sql, parameters) {
  connection ??= connect();
  const opened = await connection;
  return (await opened.runAndReadAll(sql, parameters)).getRowObjectsJS();
}

const file = openSync(emitted, 'w');
let pending = '';
function flush() {
  writeFileSync(file, pending);
  pending = '';
}
function emit(row) {
  const line = JSON.stringify(row, (_, it) => (typeof it === 'bigint' ? '\0' + it : it));
  pending += line.replace(/"\\u0000(-?\d+)"/g, '$1') + '\n';
  if (pending.length > 65536) flush();
}

process.on('exit', flush);
process.on('uncaughtException', (error) => {
  const [, line] = /\[eval1\]:(\d+)/.exec(error?.stack) ?? [];
  console.error(error?.stack ?? '');
  console.error((line ? 'line ' + line + ': ' : '') + String(error).split('\n')[0]);
  process.exit(1);
});
Object.assign(globalThis, { inputs, output, values, query, emit });
`;

/** A program for `python -c`, whose argument is the script's file. */
export const PYTHON_PRELUDE = String.raw`
import json, os, sys, traceback

task = json.loads(os.environ["HEADRACE_TASK"])
path = sys.argv.pop()

with open(task["emitted"], "w", encoding="utf-8") as file, open(path, encoding="utf-8") as source:
    def emit(row):
        file.write(json.dumps(row, default=str) + "\n")

    names = {name: task[name] for name in ("inputs", "output", "values")}
    try:
        exec(compile(source.read(), path, "exec"), {**names, "emit": emit, "__name__": "__main__"})
    except Exception as error:
        traceback.print_exc()
        frames = traceback.extract_tb(error.__traceback__)
        place = [f"line {frame.lineno}: " for frame in frames if frame.filename == path][-1:]
        sys.exit(f"{''.join(place)}{type(error).__name__}: {error}".splitlines()[0])
`;
