import { Document, isCollection, isScalar, type Node, parseDocument, Scalar, visit } from 'yaml';

const LINE_WIDTH = 100;

let lastParsed: { text: string; document: Document } | undefined;

/**
 * The text's document, which must not be changed. One keystroke in the editor reads the same text
 * five times, and parsing is most of its cost, so the last is kept.
 */
export function parsed(text: string): Document {
  if (lastParsed?.text !== text)
    lastParsed = { text, document: parseDocument(text, { merge: true }) };
  return lastParsed.document;
}

function documentOf(value: unknown): Document {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value !== 'string') return;
      // A template is quoted because people expect it to be. Text of several lines is quoted when
      // it starts or ends with space, which in a block would depend on the lines around it.
      const quoted = node.value.includes('\n') ? /^\s|\n\s+$/ : /\{[{%]/;
      if (quoted.test(node.value)) node.type = Scalar.QUOTE_DOUBLE;
    },
  });
  return document;
}

const print = (document: Document): string =>
  document
    .toString({ lineWidth: 0, flowCollectionPadding: false, doubleQuotedAsJSON: true })
    .slice(0, -1);

/** A value on one line, as it may stand inside `{ }` or `[ ]`. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value === 'object' && value !== null) {
    const pairs = Object.entries(value).map(([key, it]) => `${inline(key)}: ${inline(it)}`);
    return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
  }
  if (typeof value === 'string' && value.includes('\n')) return JSON.stringify(value);
  const document = documentOf([value]);
  if (isCollection(document.contents)) document.contents.flow = true;
  return print(document).slice(1, -1);
}

/** Whether a value is better on lines of its own than inside `{ }`. */
export function isBulky(value: unknown): boolean {
  const text = inline(value);
  return text.length > LINE_WIDTH - 30 || text.includes('\\n');
}

/**
 * A map or a list in block style, whose later lines are indented to follow a first line that starts
 * at `column`. Short lists of scalars stay on one line.
 */
export function block(value: unknown, column: number): string {
  const document = documentOf(value);
  visit(document, {
    Seq(_, node) {
      const isShortList = node.items.every(isScalar) && !isBulky(node.toJSON());
      if (isShortList && node !== document.contents) node.flow = true;
    },
  });
  return print(document).replace(/\n(?=.)/g, `\n${' '.repeat(column)}`);
}

export function rangeOf(node: unknown): [start: number, end: number] {
  const [start = 0, end = 0] = (node as Node | null)?.range ?? [];
  return [start, end];
}

export const lineStart = (text: string, at: number): number =>
  text.slice(0, at).lastIndexOf('\n') + 1;

export const columnOf = (text: string, at: number): number => at - lineStart(text, at);

/** The end of the line that `at` is on, before its line break. */
export function lineEnd(text: string, at: number): number {
  const end = text.indexOf('\n', at);
  return end < 0 ? text.length : end;
}

export function splice(text: string, start: number, end: number, insert = ''): string {
  return text.slice(0, start) + insert + text.slice(end);
}
