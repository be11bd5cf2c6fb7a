import { pathList, quoteText } from '../duckdb/sql-text.ts';
import type { Detected } from './detect.ts';
import { type Field, groupRuns, SCAN_OPTIONS, type Source } from './source.ts';

const DELIMITERS = [',', '\t', ';', '|'];

/** A row may hold a large text, but DuckDB's buffers grow with this. */
const LONGEST_ROW_BYTES = 8 * 2 ** 20;

/** Everything is read as text and nothing is sniffed: a sample must not decide what a file means. */
export function csvSources(files: Detected[], delimiter?: string): Source[] {
  const headed = files.map(({ file, head }) => ({ file, header: parseHeader(head, delimiter) }));
  return groupRuns(headed, ({ header }) => JSON.stringify(header)).map((run) => {
    const { names, delimiter } = run[0].header;
    const fields = names.map(
      (name, index): Field => ({ name, value: `c${index}`, kind: 'text', type: 'VARCHAR' }),
    );
    const scan = `read_csv(
      ${pathList(run.map(({ file }) => file.path))}, ${SCAN_OPTIONS}, compression = 'none',
      auto_detect = false, header = true, delim = ${quoteText(delimiter)}, quote = '"', escape = '"',
      max_line_size = ${LONGEST_ROW_BYTES}, buffer_size = ${4 * LONGEST_ROW_BYTES},
      columns = {${fields.map(({ value }) => `${value}: 'VARCHAR'`).join()}})`;
    return { scan, files: run.map(({ file }) => ({ file, fields })) };
  });
}

/** The delimiter is the one that splits the header into the most names. */
function parseHeader(head: string, given?: string): { names: string[]; delimiter: string } {
  return (given ? [given] : DELIMITERS)
    .map((delimiter) => ({ delimiter, names: splitFirstRow(head, delimiter) }))
    .reduce((best, other) => (other.names.length > best.names.length ? other : best));
}

function splitFirstRow(text: string, delimiter: string): string[] {
  const cells: string[] = [];
  let cell = '';
  let isQuoted = false;
  for (const character of text) {
    if (character === '"' && /^ *("|$)/.test(cell)) isQuoted = !isQuoted;
    if (!isQuoted && (character === '\n' || character === '\r')) break;
    if (!isQuoted && character === delimiter) {
      cells.push(cell);
      cell = '';
    } else {
      cell += character;
    }
  }
  return [...cells, cell].map((text, index) => {
    const name = text
      .trim()
      .replace(/^"(.*)"$/s, '$1')
      .replaceAll('""', '"')
      .trim();
    return name || `column${index + 1}`;
  });
}
