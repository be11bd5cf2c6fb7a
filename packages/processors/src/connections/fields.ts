import { z } from 'zod';

export const isWebAddress = (text: string): boolean =>
  /^https?:$/.test(URL.parse(text)?.protocol ?? '');

/** Empty text is allowed and means "not set", as `${NAME:-}` gives it. */
export function optionalUrl(description: string): z.ZodOptional<z.ZodString> {
  return z
    .string()
    .refine(
      (text) => text === '' || isWebAddress(text),
      'expected an address that starts with http(s)://',
    )
    .optional()
    .meta({ description });
}

export function optionalText(description: string): z.ZodOptional<z.ZodString> {
  return z.string().optional().meta({ description });
}

export function optionalSecret(description: string): z.ZodOptional<z.ZodString> {
  return z.string().optional().meta({ description, widget: 'secret' });
}

export const hostField = z
  .string()
  .regex(/^([\w.-]+|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i, "expected a host's name, without a port")
  .meta({ description: "The server's name or address." });

export function hostListField(description: string): z.ZodString {
  const host = String.raw`\s*([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?\s*`;
  const list = new RegExp(`^${host}(,${host})*$`, 'i');
  return z.string().regex(list, 'expected host:port, with commas between').meta({ description });
}

export const splitHosts = (list: string): string[] => list.split(',').map((it) => it.trim());

const isPort = (port: number | string): boolean =>
  port === '' || (/^\d+$/.test(String(port)) && Number(port) > 0 && Number(port) < 65_536);

export function portField(description: string): z.ZodType<number | string | undefined> {
  const port = z.union([z.int(), z.string()]).refine(isPort, 'expected a port number');
  return port.optional().meta({ description });
}

export const caField = optionalText(
  "A private certificate that signed the server's: PEM text, or a file's full path.",
).meta({ title: 'CA certificate' });

export const tlsFields = {
  tls: z
    .union([z.boolean(), z.enum(['true', 'false'])])
    .optional()
    .meta({
      title: 'TLS',
      description: 'Whether to encrypt. By default, only if `ca` is set.',
      // Forms offer these. The texts are what `${VARIABLE}` gives.
      enum: [true, false],
    }),
  ca: caField,
};

export function usesTls({ tls, ca }: { tls?: boolean | string; ca?: string }): boolean {
  return tls === undefined ? Boolean(ca) : String(tls) === 'true';
}
