import type { DataKind } from './data.ts';

/** Hints that a settings schema carries in `.meta()`, beside `title` and `description`. */
export interface FieldHints {
  /** A control better than the one that the field's type implies. */
  widget?:
    | 'duration'
    | 'secret'
    | 'column'
    | 'columns'
    | 'column-type'
    | 'params'
    | 'secret-name'
    | 'timezone'
    | 'table'
    | 'flow'
    | 'path'
    | 'url'
    | 'multiline';
  /** The field is code. It is never a template, and is edited with that language's help. */
  language?: 'sql' | 'python' | 'javascript';
  /** The field names a connection of one of these types. */
  connection?: string[];
  /**
   * What a param from someone who is not an admin must not do here: choose what runs (`program`),
   * be more than one plain argument (`command`), choose the host (`url`), or choose the top folder
   * (`remote-path`).
   */
  guard?: 'program' | 'command' | 'url' | 'remote-path';
  /** For a choice: what each value means, in plain words. The form lists them all. */
  choices?: Record<string, string>;
  /** Folded away in the form until it is set. */
  advanced?: boolean;
  /** Left out of the form unless it is set, or the settings beside it have one of these values. */
  onlyFor?: Record<string, unknown[]>;
  /** On an object: exactly one of these keys is set, so the form offers a choice among them. */
  exclusive?: string[];
}

/** The part of JSON Schema that settings use. */
export interface FieldSchema extends FieldHints {
  type?: string | string[];
  title?: string;
  description?: string;
  default?: unknown;
  examples?: unknown[];
  enum?: unknown[];
  const?: unknown;
  minimum?: number;
  maximum?: number;
  required?: string[];
  properties?: Record<string, FieldSchema>;
  additionalProperties?: FieldSchema | boolean;
  items?: FieldSchema;
  anyOf?: FieldSchema[];
  oneOf?: FieldSchema[];
}

export type Category = 'Get' | 'Transform' | 'Check' | 'Put' | 'Cluster' | 'Control';

export interface InputPort {
  /** Rows are Parquet files, so a port that takes `files` takes rows too. */
  kind: DataKind;
  min: 0 | 1;
  many: boolean;
}

/** `input` means whatever kind the node's own input has. */
export type PortKind = DataKind | 'input';

/** What graph checks, the editor and the docs know about a processor. It is plain JSON. */
export interface ProcessorInfo {
  name: string;
  /** One sentence, shown in the palette. */
  description: string;
  category: Category;
  /** Other names to find it by, such as "JSON → Parquet". */
  aliases: string[];
  settings: FieldSchema;
  /** Null for a processor that reads no other node. */
  input: InputPort | null;
  outputs: Record<string, PortKind>;
  /** Whether a position or loads may be kept under the node's name, which a rename must state. */
  keepsByName?: boolean;
}
