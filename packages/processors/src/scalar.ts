import { z } from 'zod';

/** A value that is used as text. YAML reads an unquoted `5` or `true` as another type. */
export const scalarSchema = z.union([z.string(), z.number(), z.boolean()], {
  error: 'expected text, a number, true or false',
});

export type Scalar = z.infer<typeof scalarSchema>;
