import {
  type Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  parseDocument,
  type Scalar,
  visit,
  type YAMLError,
} from 'yaml';
import type { z } from 'zod';
import { messageOf } from '../errors.ts';
import { type Finding, isRecord, type Problem } from './problem.ts';
import { validate } from './schema-findings.ts';

export const MAX_FILE_CHARACTERS = 2_000_000;
const MAX_DEPTH = 40;
const MAX_ALIAS_COUNT = 1000;

export interface YamlFile<T> {
  /** Undefined when there are problems. */
  value: T | undefined;
  /** The document as written, if it is YAML at all. */
  raw: unknown;
  problems: Problem[];
  /** Ties a later check's finding to its line. */
  locate(finding: Finding): Problem;
}

/** Reads a versioned YAML document, keeping what is needed to point at any part of it. */
export function parseYamlFile<T>(source: string, schema: z.ZodType<T>, newest = 1): YamlFile<T> {
  const overLimit = limitPassed(source);
  const lines = new LineCounter();
  const text = overLimit ? '' : source.replace(/^\uFEFF/, '').replace(/\r(?!\n)/g, '\n');
  const document = parseDocument(text, {
    lineCounter: lines,
    prettyErrors: false,
    merge: true,
  });
  const at = (offset: number, message: string, path: Finding['path'] = []): Problem => {
    const { line, col } = lines.linePos(offset);
    return { path: [...path], message, line: Math.max(line, 1), column: Math.max(col, 1) };
  };
  const locate = (finding: Finding): Problem => ({
    ...at(offsetOf(document, text, finding), finding.message, finding.path),
    ...(finding.offset !== undefined && { offset: finding.offset }),
  });
  const refuse = (problems: Problem[], raw?: unknown): YamlFile<T> => ({
    value: undefined,
    raw,
    problems,
    locate,
  });

  if (overLimit) return refuse([at(0, overLimit)]);
  // One slip makes a parser report many errors, and only the first is to be trusted.
  const [error] = document.errors;
  if (error) return refuse([at(error.pos[0], syntaxMessage(error, text))]);
  const shape = shapeMistake(document);
  if (shape) return refuse([at(shape.offset, shape.message)]);

  let raw: unknown;
  try {
    raw = document.toJS({ maxAliasCount: MAX_ALIAS_COUNT });
  } catch (cause) {
    const excessive = /excessive alias/i.test(messageOf(cause));
    const limit = `aliases expand to more than ${MAX_ALIAS_COUNT} copies`;
    return refuse([at(0, excessive ? limit : messageOf(cause))]);
  }
  if (!isRecord(raw))
    return refuse([at(0, `expected keys and values, starting with "version: ${newest}"`)]);
  if (typeof raw.version === 'number' && raw.version > newest) {
    const message = `version ${raw.version} of this format needs a newer Headrace`;
    return refuse([locate({ path: ['version'], message })], raw);
  }
  const { value, findings } = validate(schema, raw);
  return { value, raw, problems: findings.map(locate), locate };
}

const TOO_DEEP = `nested more than ${MAX_DEPTH} levels deep`;

/** Found from the tokens alone, since the parser needs time and stack for each level. */
function limitPassed(source: string): string | undefined {
  if (source.length > MAX_FILE_CHARACTERS) {
    return `the file is over the limit of ${MAX_FILE_CHARACTERS} characters`;
  }
  if (source.length < 5000) return undefined;
  let [brackets, dashes] = [0, 0];
  for (const token of new Lexer().lex(source)) {
    if (token === '[' || token === '{') brackets++;
    else if (token === ']' || token === '}') brackets--;
    else if (token === '-' || token === '?') dashes++;
    else if (token.includes('\n')) dashes = 0;
    if (brackets + dashes > MAX_DEPTH) return TOO_DEEP;
  }
  return undefined;
}

const QUOTE_TEMPLATE = 'a value that starts with {{ must be in quotes, as in "{{ date }}"';

function syntaxMessage(error: YAMLError, source: string): string {
  const lineStart = source.lastIndexOf('\n', error.pos[0]) + 1;
  const [line = ''] = source.slice(lineStart).split('\n', 1);
  if (error.code === 'TAB_AS_INDENT' || /^ *\t/.test(line)) {
    return 'YAML cannot be indented with tabs. Replace them with spaces';
  }
  if (/^\s*\u00a0|:\u00a0/.test(line)) {
    return 'this line has a no-break space, as copied from a web page. Type a plain one';
  }
  if (line.startsWith('```')) return 'remove the lines of ``` that came with the copied text';
  if (/(: |- )\{\{/.test(line)) return QUOTE_TEMPLATE;
  if (error.code === 'DUPLICATE_KEY') return 'this key appears twice. Remove or rename one';
  if (error.code === 'BAD_DQ_ESCAPE') {
    return `${error.message}. Put text with backslashes, such as a Windows path, in single quotes`;
  }
  if (error.code === 'BLOCK_AS_IMPLICIT_KEY') {
    return 'check the indentation here, and put any value that contains ": " in quotes';
  }
  if (/: \*/.test(line)) return 'a value that starts with * must be in quotes';
  return error.message;
}

function shapeMistake(document: Document): { offset: number; message: string } | undefined {
  let mistake: { offset: number; message: string } | undefined;
  visit(document, {
    Collection(_, node, ancestors) {
      const offset = node.range?.[0] ?? 0;
      if (isMap(node) && node.items.some((pair) => isMap(pair.key))) {
        mistake = { offset, message: QUOTE_TEMPLATE };
      } else if (ancestors.filter((it) => isMap(it) || isSeq(it)).length >= MAX_DEPTH) {
        mistake = { offset, message: TOO_DEEP };
      }
      return mistake && visit.BREAK;
    },
  });
  return mistake;
}

/** Where `path` leads, or the key of its nearest parent when the document lacks it. */
function offsetOf(document: Document, text: string, { path, atKey, offset }: Finding): number {
  let node: unknown = document.contents;
  let keyOffset = 0;
  for (const step of path) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === String(step))
      : undefined;
    const [key, value] = isSeq(node)
      ? [node.get(step, true), node.get(step, true)]
      : [pair?.key, pair?.value];
    if (!isNode(key)) return isScalar(node) ? (node.range?.[0] ?? keyOffset) : keyOffset;
    keyOffset = key.range?.[0] ?? keyOffset;
    node = value;
  }
  if (atKey || !isScalar(node) || !node.range) return keyOffset;
  return offset === undefined ? node.range[0] : offsetWithin(text, node, offset);
}

/** Indentation, folding and quotes add characters, so the value is matched against its source. */
function offsetWithin(text: string, scalar: Scalar, offset: number): number {
  const [start = 0, end = 0] = scalar.range ?? [];
  let at = scalar.type?.startsWith('BLOCK') ? text.indexOf('\n', start) : start - 1;
  for (const character of String(scalar.value)
    .slice(0, offset + 1)
    .replace(/\s/g, '')) {
    at = text.indexOf(character, at + 1);
    if (at < 0 || at >= end) return start;
  }
  return Math.max(at, start);
}
