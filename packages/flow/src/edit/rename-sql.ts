const TOKEN = /--.*|\/\*[\s\S]*?\*\/|'(?:[^']|'')*'|"(?:[^"]|"")*"|\$?[\p{L}_][\p{L}\d_]*|\S/gu;
const ENDS_FROM = /^(select|where|group|having|qualify|order|limit|window|union|except|intersect)$/;
/** Words that a node may well be called, and that SQL takes only in quotes. */
const RESERVED =
  /^(all|and|any|anti|array|as|asc|asof|at|by|case|cast|check|column|create|default|desc|describe|distinct|do|else|end|except|false|fetch|for|from|full|group|having|in|inner|intersect|into|is|join|left|like|limit|not|null|offset|on|only|or|order|outer|pivot|primary|qualify|references|right|select|semi|show|some|summarize|table|then|to|true|union|unique|unpack|unpivot|using|when|where|window|with)$/i;

/** A name as SQL needs it written. */
export function sqlName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) && !RESERVED.test(name)
    ? name
    : `"${name.replaceAll('"', '""')}"`;
}

/**
 * Renames a table where a query reads it or qualifies a column with it. A column, a schema, a
 * comment or a string with the same name stays as it is.
 */
export function renameSqlTable(sql: string, from: string, to: string): string {
  const tokens = [...sql.matchAll(TOKEN)].filter(([text]) => !/^(--|\/\*)/.test(text));
  const words = tokens.map(([text]) => text.toLowerCase());
  /** For each open bracket, whether it is within a FROM clause, and whether FROM can start one. */
  const levels = [{ inFrom: false, isQuery: true }];
  const found: RegExpMatchArray[] = [];
  tokens.forEach((token, index) => {
    const [before, word = '', after] = [words[index - 1], words[index], words[index + 1]];
    const level = levels.at(-1) ?? { inFrom: false, isQuery: true };
    if (word === '(')
      levels.push({ inFrom: false, isQuery: /^(select|from|with)$/.test(after ?? '') });
    else if (word === ')') levels.pop();
    else if (word === 'from') level.inFrom = level.isQuery && before !== 'distinct';
    else if (ENDS_FROM.test(word)) level.inFrom = false;
    if (word.replace(/^"|"$/g, '') !== from.toLowerCase() || before === '.' || after === '(')
      return;
    const isRead = level.inFrom && (before === 'from' || before === 'join' || before === ',');
    if (isRead !== (after === '.')) found.push(token);
  });
  return found.reduceRight(
    (text, { 0: old, index = 0 }) =>
      text.slice(0, index) + sqlName(to) + text.slice(index + old.length),
    sql,
  );
}
