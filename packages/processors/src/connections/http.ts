import { z } from 'zod';
import { authSchema } from '../http/auth.ts';
import { headersSchema } from '../http/request.ts';
import { defineConnection } from './connection.ts';

export const httpConnection = defineConnection({
  name: 'http',
  description: 'A web API: its address and how to log in to it.',
  config: z.strictObject({
    url: z
      .url({ protocol: /^https?$/, error: 'expected an address that starts with http(s)://' })
      .meta({ title: 'URL', description: "The address that a node's `url` is added to." }),
    headers: headersSchema.optional(),
    auth: authSchema.optional(),
  }),
});
