import { z } from 'zod';
import { DOWNLOAD_FORMATS } from '../../queries/download.ts';

export const queryBody = z.strictObject({
  sql: z.string(),
  limit: z.int().min(0).max(100_000).default(10_000),
});

export const downloadBody = z.strictObject({
  sql: z.string(),
  format: z.enum(DOWNLOAD_FORMATS).default('csv'),
});
