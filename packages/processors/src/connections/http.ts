import { messageOf } from '@headrace/flow';
import { z } from 'zod';
import { authSchema } from '../http/auth.ts';
import { requestText } from '../http/json-api.ts';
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
  async test(config, { signal }) {
    try {
      await requestText({ ...config, method: 'HEAD' }, signal);
      return `${new URL(config.url).host} answered`;
    } catch (error) {
      // An API's root is often no page, but a refusal of the credentials or no reply is a failure.
      const status = / answered (400|404|405|501)/.exec(messageOf(error))?.[1];
      if (status === undefined) throw error;
      return `${new URL(config.url).host} answered, with ${status} for its root`;
    }
  },
});
