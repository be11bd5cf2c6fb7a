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
