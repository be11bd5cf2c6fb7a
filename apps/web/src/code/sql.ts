import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { SQLDialect, schemaCompletionSource } from '@codemirror/lang-sql';
import { syntaxTree } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { type Column, sqlName } from '@headrace/flow';
import type { Completions } from './code-editor.tsx';

/** Only words that are seldom a column's name, so that a column never looks like a keyword. */
const KEYWORDS =
  'all and anti as asc asof between by case cast cross desc distinct else end except exclude ' +
  'exists filter from full group having ilike in inner intersect interval is join lateral left ' +
  'like limit not nulls offset on or order outer over partition pivot qualify recursive replace ' +
  'right select semi then try_cast union unpivot using values when where window with';
const TYPES =
  'bigint boolean decimal double int integer smallint text timestamp timestamptz varchar';
const FUNCTIONS =
  'abs any_value arg_max arg_min avg coalesce concat count date_diff date_part date_trunc ' +
  'greatest lag lead least length lower max median min nullif quantile_cont regexp_extract ' +
  'round row_number split_part strftime string_agg strptime sum trim unnest upper';

const dialect = SQLDialect.define({ keywords: KEYWORDS, types: TYPES, specialVar: '$' });

const BUILT_IN: Completion[] = [
  ...`${KEYWORDS} ${TYPES}`.split(' ').map((label) => ({ label, boost: -2 })),
  ...FUNCTIONS.split(' ').map((label) => ({ label, detail: 'function', boost: -1 })),
];

function columnOption({ name, type }: Column): Completion {
  return { label: name, apply: sqlName(name), detail: type, boost: 2 };
}

export function sqlSupport(completions: () => Completions | undefined): Extension {
  const autocomplete = (context: CompletionContext): unknown => {
    const { inputs = [], tables = [], values = [] } = completions() ?? {};
    if (/String|Comment/.test(syntaxTree(context.state).resolveInner(context.pos, -1).name)) {
      return null;
    }
    if (!context.matchBefore(/\.\w*/)) return completeWord(context, { inputs, tables, values });
    // After a dot, CodeMirror's own source knows which table an alias stands for.
    const relations = [...inputs, ...tables].map(({ name, columns = [] }) => [
      name,
      columns.map(columnOption),
    ]);
    return schemaCompletionSource({ dialect, schema: Object.fromEntries(relations) })(context);
  };
  return [dialect.extension, dialect.language.data.of({ autocomplete })];
}

function completeWord(
  context: CompletionContext,
  { inputs, tables, values }: Completions,
): CompletionResult | null {
  const word = context.matchBefore(/[\w$]+/);
  if (word ? /^\d/.test(word.text) : !context.explicit) return null;
  const text = context.state.doc.toString().toLowerCase();
  const inUse = [...inputs, ...tables.filter(({ name }) => text.includes(name))];
  const options = [
    ...inUse.flatMap(({ columns = [] }) => columns.map(columnOption)),
    ...inputs.map(({ name }) => ({ label: name, apply: sqlName(name), detail: 'input', boost: 1 })),
    ...tables.map(({ name }) => ({ label: name, detail: 'table' })),
    ...values.map(({ name, type }) => ({ label: `$${name}`, detail: type })),
    ...BUILT_IN,
  ];
  // Enter after a whole word must start a new line, and not pick a longer word.
  if (!context.explicit && options.some(({ label }) => label === word?.text)) return null;
  return { from: word?.from ?? context.pos, options };
}
