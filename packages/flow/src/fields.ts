import { z } from 'zod';
import type { FieldHints } from './processor-info.ts';

/**
 * A setting that holds code, written in place or as `{ file: path }`. The engine puts the file's
 * text, as stored with the flow's version, in its place: a processor only ever sees a string.
 */
export function codeField(language: NonNullable<FieldHints['language']>): z.ZodString {
  return z.string().min(1, 'must not be empty').meta({ language });
}

/** A setting that names a connection in `headrace.yaml` of one of `types`. */
export function connectionField(...types: string[]): z.ZodString {
  return z.string().min(1, 'must not be empty').meta({ connection: types });
}
