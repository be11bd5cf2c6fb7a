const [SPACE, QUOTE, COMMA, COLON, BACKSLASH] = [0x20, 0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
const MAX_TOKEN_BYTES = 65_536;
const MAX_DEPTH = 10_000;

/** Places in a JSON document, as keys or list positions joined by dots. The root is empty text. */
export interface JsonPaths {
  records?: string;
  cursor?: string;
}

interface Container {
  isArray: boolean;
  /** The key or position of the member being read. */
  key: string | number;
  holdsRecords: boolean;
}

/**
 * Follows the structure of JSON as it streams past, to learn what paging needs and whether the
 * document ends properly. It builds no values, so a page of any size takes no memory and never
 * holds up the event loop for longer than one chunk. Full validation is left to the file's reader.
 */
export class JsonScanner {
  /** The length of the list at `paths.records`, if there is one. */
  records: number | undefined;
  /** The text or number at `paths.cursor`, if there is one. Numbers keep every digit. */
  cursor: string | undefined;
  /** Whether there is any value at `paths.cursor`, be it null. */
  hasCursorPath = false;

  private readonly open: Container[] = [];
  private readonly watchedDepth: number;
  private expecting: 'key' | 'value' | 'nothing' = 'value';
  private token: number[] | undefined;
  private inString = false;
  private escaped = false;
  private started = false;
  private malformed = false;

  constructor(private readonly paths: JsonPaths = {}) {
    const depths = [paths.records, paths.cursor].map((path) => (path ? path.split('.').length : 0));
    this.watchedDepth = Math.max(...depths);
  }

  get isWhole(): boolean {
    return this.started && !this.malformed && !this.inString && this.open.length === 0;
  }

  write(chunk: Uint8Array): void {
    let at = 0;
    while (at < chunk.length && !this.malformed) {
      if (this.inString) at = this.readString(chunk, at);
      else this.readByte(chunk[at++] as number);
    }
  }

  private readString(chunk: Uint8Array, from: number): number {
    let at = from;
    let escaped = this.escaped;
    while (at < chunk.length) {
      const byte = chunk[at++];
      if (byte === QUOTE && !escaped) {
        this.inString = false;
        break;
      }
      escaped = byte === BACKSLASH && !escaped;
    }
    this.escaped = escaped;
    if (this.token) for (const byte of chunk.subarray(from, at)) this.keep(byte);
    return at;
  }

  private readByte(byte: number): void {
    if (byte <= SPACE || (!this.started && BYTE_ORDER_MARK.includes(byte))) return;
    const parent = this.open[this.open.length - 1];
    this.started = true;
    if (byte === COLON) {
      if (parent && this.token) parent.key = this.takeToken() ?? '';
      this.expecting = 'value';
    } else if (byte === COMMA) {
      if (this.token) this.cursor = this.takeToken();
      this.expecting = parent?.isArray ? 'value' : 'key';
    } else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) {
      if (this.token) this.cursor = this.takeToken();
      if (this.open.pop()?.isArray !== (byte === CLOSE_ARRAY)) this.malformed = true;
      this.expecting = 'nothing';
    } else {
      this.readContent(byte, parent);
    }
  }

  private readContent(byte: number, parent: Container | undefined): void {
    const isWatched = this.open.length <= this.watchedDepth;
    let path: string | undefined;
    if (this.expecting === 'key' && isWatched) this.token = [];
    if (this.expecting === 'value') {
      if (parent?.isArray) parent.key = Number(parent.key) + 1;
      if (parent?.holdsRecords) this.records = Number(parent.key) + 1;
      if (isWatched) path = this.open.map((container) => container.key).join('.');
    }
    if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      const isArray = byte === OPEN_ARRAY;
      const holdsRecords = isArray && path !== undefined && path === this.paths.records;
      if (holdsRecords) this.records = 0;
      if (this.open.push({ isArray, key: -1, holdsRecords }) > MAX_DEPTH) this.malformed = true;
      this.expecting = isArray ? 'value' : 'key';
      return;
    }
    if (path !== undefined && path === this.paths.cursor) {
      this.token = [];
      this.hasCursorPath = true;
    }
    this.keep(byte);
    this.inString = byte === QUOTE;
    this.expecting = 'nothing';
  }

  private keep(byte: number): void {
    if (this.token && this.token.push(byte) > MAX_TOKEN_BYTES) this.malformed = true;
  }

  private takeToken(): string | undefined {
    const text = Buffer.from(this.token ?? []).toString();
    this.token = undefined;
    try {
      const value: unknown = JSON.parse(text);
      if (typeof value === 'number') return text;
      return typeof value === 'string' ? value : undefined;
    } catch {
      this.malformed = true;
      return undefined;
    }
  }
}
