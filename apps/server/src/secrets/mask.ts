const MASK = '***';
/** Hiding anything shorter would garble a log and tell as much as it hid. */
const MIN_LENGTH = 4;

/** The characters of Base64 that `value` alone decides, at each of its three alignments. */
function base64Forms(value: string): string[] {
  const bytes = Buffer.from(value);
  return [0, 1, 2].flatMap((lead) => {
    const padded = Buffer.concat([Buffer.alloc(lead), bytes]);
    const own = [Math.ceil((lead * 4) / 3), Math.floor((padded.length * 4) / 3)];
    return [padded.toString('base64').slice(...own), padded.toString('base64url').slice(...own)];
  });
}

function formsOf(value: string): string[] {
  const text = Buffer.from(value).toString();
  return [
    value,
    // A log holds a value of several lines one line at a time.
    ...value.split(/\r?\n/).map((line) => line.trim()),
    JSON.stringify(value).slice(1, -1),
    encodeURI(text),
    encodeURIComponent(text),
    new URLSearchParams({ v: value }).toString().slice(2),
    Buffer.from(value).toString('hex'),
    ...base64Forms(value),
  ];
}

/** Hides secrets by their value, in the encodings that they commonly travel in. */
export class Mask {
  private readonly forms = new Set<string>();
  private pattern: RegExp | undefined;

  add(values: Iterable<string>): void {
    for (const value of values) {
      if (value.length < MIN_LENGTH) continue;
      for (const form of formsOf(value)) if (form.length >= MIN_LENGTH) this.forms.add(form);
      this.pattern = undefined;
    }
  }

  text(text: string): string {
    if (this.forms.size === 0) return text;
    this.pattern ??= new RegExp(
      [...this.forms]
        .sort((a, b) => b.length - a.length)
        .map((form) => form.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
        .join('|'),
      'g',
    );
    return text.replace(this.pattern, MASK);
  }

  json<T>(value: T): T {
    const hide = (_: string, it: unknown): unknown => (typeof it === 'string' ? this.text(it) : it);
    return JSON.parse(JSON.stringify(value ?? null, hide));
  }
}
