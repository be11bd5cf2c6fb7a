import { type Json, plural } from '@headrace/flow';
import { openLake, type RowBatch } from '@headrace/lake';
import { locateProject, type ProjectOptions, prepareDataDir } from '../project/project.ts';
import { print, tell } from './output.ts';
import { toTable, toText } from './text-table.ts';

type Format = 'table' | 'csv' | 'json';

const TABLE_ROWS = 1000;

export async function query(
  sql: string,
  options: ProjectOptions & { format: Format },
): Promise<number> {
  const { dataDir } = locateProject(options);
  prepareDataDir(dataDir);
  const lake = await openLake(dataDir, {
    memoryLimit: process.env.HEADRACE_MEMORY_LIMIT || undefined,
  });
  try {
    if (options.format === 'table') {
      const result = await lake.query(sql, { limit: TABLE_ROWS });
      await print(toTable(result));
      const count = plural(result.rows.length, 'row');
      tell(result.truncated ? `The first ${count}. For all, use --format csv or json` : count);
    } else {
      const writer = options.format === 'csv' ? csvWriter() : jsonWriter();
      await lake.stream(sql, writer.write);
      await writer.end();
    }
  } finally {
    await lake.close();
  }
  return 0;
}

interface Writer {
  write(batch: RowBatch): Promise<void>;
  end(): Promise<void>;
}

/** For programs, so values are exact: null is an empty field, and empty text is `""`. */
function csvWriter(): Writer {
  const cell = (value: Json): string => {
    const text = value === null ? '' : toText(value);
    return value === '' || /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  let started = false;
  return {
    async write({ columns, rows }) {
      const lines = started ? rows : [columns.map((column) => column.name), ...rows];
      started = true;
      if (lines.length > 0) await print(lines.map((row) => row.map(cell).join(',')).join('\n'));
    },
    async end() {},
  };
}

function jsonWriter(): Writer {
  // Each row is held back until the next, which says whether a comma follows it.
  let held: string | undefined;
  return {
    async write({ columns, rows }) {
      const lines: string[] = [];
      for (const row of rows) {
        lines.push(held === undefined ? '[' : `${held},`);
        held = `  ${JSON.stringify(Object.fromEntries(columns.map(({ name }, at) => [name, row[at]])))}`;
      }
      if (lines.length > 0) await print(lines.join('\n'));
    },
    end: () => print(held === undefined ? '[]' : `${held}\n]`),
  };
}
