import { z } from 'zod';

/** A value that is used as text. YAML reads `5` and `true` as other types unless they are quoted. */
export const scalarSchema = z.union([z.string(), z.number(), z.boolean()], {
  error: 'expected text, a number, true or false',
});

export type Scalar = z.infer<typeof scalarSchema>;
