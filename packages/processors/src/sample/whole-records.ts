// Each takes the start of a file and gives a valid file of the records that are whole in it, or
// undefined if there is none.

export function wholeCsvRows(text: string): string | undefined {
  let end = 0;
  let isQuoted = false;
  for (let at = 0; at < text.length; at++) {
    // Within a cell, as in 5" pipe, a quote opens nothing. After a quote it is a doubled one.
    if (text[at] === '"') isQuoted = !isQuoted && /^[,;|\t\n\r"\xbf]?$/.test(text[at - 1] ?? '');
    else if (text[at] === '\n' && !isQuoted) end = at + 1;
  }
  return end > 0 ? text.slice(0, end) : undefined;
}

/** The records are those of JSON Lines, or else of the outermost array that the cut falls in. */
export function wholeJsonRecords(text: string): string | undefined {
  const open = [{ closer: '', end: 0 }];
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (inString) {
      if (character === '\\') at++;
      else if (character === '"') inString = false;
    } else if (character === '"') {
      inString = true;
    } else if (character === '{' || character === '[') {
      open.push({ closer: character === '{' ? '}' : ']', end: 0 });
    } else if (character === '}' || character === ']') {
      open.pop();
      const parent = open.at(-1);
      if (parent && parent.closer !== '}') parent.end = at + 1;
    }
  }
  const depth = open.findIndex(({ end }) => end > 0);
  if (depth < 0) return undefined;
  const closers = open.slice(0, depth + 1).map(({ closer }) => closer);
  return text.slice(0, open[depth]?.end) + closers.reverse().join('');
}
