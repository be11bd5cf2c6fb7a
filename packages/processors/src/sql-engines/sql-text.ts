import {
  didYouMean,
  PermanentError,
  type SqlType,
  type SqlValue,
  type SqlValues,
} from '@headrace/flow';
import type { Dialect } from './engine.ts';

// What is never closed runs to the end of the text, and the server is left to object.
const BACKSLASHED = /'[^'\\]*(?:\\.[^'\\]*)*'?|"[^"\\]*(?:\\.[^"\\]*)*"?|`[^`]*`?/;

const QUOTED: Record<Dialect, RegExp> = {
  impala: BACKSLASHED,
  hive: BACKSLASHED,
  spark: new RegExp(`[rR]'[^']*'?|[rR]"[^"]*"?|${BACKSLASHED.source}`),
  trino: /'[^']*'?|"[^"]*"?|\$\$.*?(?:\$\$|$)/,
  postgres:
    /[eE]'(?:[^'\\]|\\.|'')*'?|'[^']*'?|"[^"]*"?|\$(?<tag>(?:[A-Za-z_]\w*)?)\$.*?(?:\$\k<tag>\$|$)/,
  mysql: BACKSLASHED,
};

const LINE_COMMENTS: Partial<Record<Dialect, RegExp>> = {
  spark: /--(?:\\\n|[^\r\n])*/,
  mysql: /(?:#|--(?=\s|$))[^\n]*/,
};

const COMMENT_MARKS: Partial<Record<Dialect, string>> = {
  // A hint within a comment opens nothing.
  spark: String.raw`\*/|/\*(?!\+)`,
  postgres: String.raw`\*/|/\*`,
};

interface Token {
  text: string;
  isBlank: boolean;
}

export function* tokensOf(sql: string, dialect: Dialect): Generator<Token> {
  const lineComment = LINE_COMMENTS[dialect] ?? /--[^\r\n]*/;
  const token = new RegExp(
    `(\\s+|${lineComment.source}|/\\*)|${QUOTED[dialect].source}|\\$?\\w[\\w$]*|.`,
    'sy',
  );
  for (let match = token.exec(sql); match; match = token.exec(sql)) {
    if (match[0] === '/*') token.lastIndex = endOfComment(sql, token.lastIndex, dialect);
    yield { text: sql.slice(match.index, token.lastIndex), isBlank: match[1] !== undefined };
  }
}

/** In some dialects, comments nest. */
function endOfComment(sql: string, from: number, dialect: Dialect): number {
  const mark = new RegExp(COMMENT_MARKS[dialect] ?? '\\*/', 'g');
  mark.lastIndex = from;
  for (let depth = 1; depth > 0; ) {
    const match = mark.exec(sql);
    if (!match) return sql.length;
    depth += match[0] === '*/' ? -1 : 1;
  }
  return mark.lastIndex;
}

export interface Statement {
  /** Fit for a log, as it holds no value. */
  written: string;
  /** With a literal in place of each `$name`. */
  bound: string;
}

/** Splits at semicolons and fills in values, neither within strings, quoted names or comments. */
export function prepareStatements(sql: string, values: SqlValues, dialect: Dialect): Statement[] {
  const groups: Token[][] = [[]];
  for (const token of tokensOf(sql, dialect)) {
    if (token.text === ';') groups.push([]);
    else groups.at(-1)?.push(token);
  }
  const bind = (text: string): string =>
    /^\$[a-z_]\w*$/i.test(text) ? literal(findValue(text, values), dialect) : text;
  return groups
    .filter((tokens) => tokens.some(({ isBlank }) => !isBlank))
    .map((tokens) => {
      // Hive takes a command such as SET for one only if no comment comes before it.
      const start = tokens.findIndex(({ isBlank }) => !isBlank);
      const texts = tokens.slice(start).map(({ text }) => text);
      return { written: texts.join('').trim(), bound: texts.map(bind).join('').trim() };
    });
}

function findValue(reference: string, values: SqlValues): SqlValue {
  const known = Object.entries(values).map(([name, value]) => ({ name: `$${name}`, value }));
  const found = known.find(({ name }) => name.toLowerCase() === reference.toLowerCase());
  if (found) return found.value;
  const names = known.map(({ name }) => name);
  throw new PermanentError(`no value "${reference}".${didYouMean(reference, names)}`);
}

const TYPE_NAMES: Record<Dialect, Partial<Record<SqlType, string>>> = {
  impala: { VARCHAR: 'STRING' },
  hive: { VARCHAR: 'STRING' },
  // Spark's plain TIMESTAMP is an instant, and would move a time that the server's zone skips.
  spark: { VARCHAR: 'STRING', TIMESTAMP: 'TIMESTAMP_NTZ' },
  trino: {},
  postgres: { DOUBLE: 'DOUBLE PRECISION' },
  mysql: { VARCHAR: 'CHAR', TIMESTAMP: 'DATETIME(6)', BIGINT: 'SIGNED', BOOLEAN: 'SIGNED' },
};

function literal({ type, value }: SqlValue, dialect: Dialect): string {
  const name = TYPE_NAMES[dialect][type] ?? type;
  if (value === null) return `CAST(NULL AS ${name})`;
  const text = type === 'TIMESTAMP' ? String(value).replace('T', ' ') : String(value);
  if (type === 'VARCHAR') return quoteString(text, dialect);
  if (type === 'BOOLEAN') return text === 'true' ? 'TRUE' : 'FALSE';
  // Bare, so that it can follow LIMIT. After a minus, a bare negative would start a comment.
  if (type === 'BIGINT' && /^-?\d+$/.test(text)) return text.startsWith('-') ? `(${text})` : text;
  // A partition's value in DDL must be a literal, and cannot be a cast.
  if (type === 'DATE') return `DATE ${quoteString(text, dialect)}`;
  return `CAST(${quoteString(text, dialect)} AS ${name})`;
}

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\0': '\\000' };

export function quoteString(text: string, dialect: Dialect): string {
  const doubled = `'${text.replaceAll("'", "''")}'`;
  if (dialect === 'trino') return doubled;
  // A setting of the session decides what a backslash means. These spellings hold under either.
  if (dialect === 'mysql') {
    return /[\\\0]/.test(text) ? `_utf8mb4 X'${Buffer.from(text).toString('hex')}'` : doubled;
  }
  if (dialect === 'postgres') {
    if (text.includes('\0'))
      throw new PermanentError('Postgres cannot hold a NUL character in text');
    return text.includes('\\') ? ` E${doubled.replaceAll('\\', '\\\\')}` : doubled;
  }
  // Hive and Spark fill in variables such as ${env:HOME} before they parse, even within strings.
  return `'${text.replace(/['\\\n\r\0]|(?<=\$)\{/g, (it) => ESCAPES[it] ?? `\\${it}`)}'`;
}

export function quoteIdentifier(name: string, dialect: Dialect): string {
  if (dialect === 'trino' || dialect === 'postgres') return `"${name.replaceAll('"', '""')}"`;
  if (dialect === 'impala' ? !/^\w+$/.test(name) : dialect !== 'mysql' && name.includes('${')) {
    const rule = 'Rename it, with only letters, digits and "_"';
    throw new PermanentError(`"${name}" cannot be a name in ${dialect}. ${rule}`);
  }
  return `\`${name.replaceAll('`', '``')}\``;
}
