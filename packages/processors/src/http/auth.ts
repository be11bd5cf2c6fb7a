import { z } from 'zod';

const secret = (description: string): z.ZodString =>
  z.string().meta({ description, widget: 'secret' });

export const authSchema = z
  .discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('basic').meta({ description: 'A user name and password.' }),
      username: z.string().meta({ description: 'The user name.' }),
      password: secret('The password.'),
    }),
    z.strictObject({
      type: z.literal('bearer').meta({ description: 'A token in the Authorization header.' }),
      token: secret('The token, without the word "Bearer".'),
    }),
    z.strictObject({
      type: z.literal('api-key').meta({ description: 'A key in a header or query parameter.' }),
      key: secret('The key.'),
      name: z.string().min(1).default('X-API-Key').meta({
        description: 'The name of the header or query parameter.',
      }),
      in: z.enum(['header', 'query']).default('header').meta({
        description: 'Where the key is sent.',
      }),
    }),
  ])
  .meta({ title: 'Authentication', description: 'How to log in to the server.' });

export type Auth = z.infer<typeof authSchema>;

export interface Credentials {
  headers: Record<string, string>;
  query: Record<string, string>;
}

export function credentialsOf(auth: Auth | undefined): Credentials {
  switch (auth?.type) {
    case 'basic': {
      const pair = Buffer.from(`${auth.username}:${auth.password}`).toString('base64');
      return { headers: { authorization: `Basic ${pair}` }, query: {} };
    }
    case 'bearer':
      return { headers: { authorization: `Bearer ${auth.token}` }, query: {} };
    case 'api-key':
      return auth.in === 'query'
        ? { headers: {}, query: { [auth.name]: auth.key } }
        : { headers: { [auth.name]: auth.key }, query: {} };
    default:
      return { headers: {}, query: {} };
  }
}
