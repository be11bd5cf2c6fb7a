import { z } from 'zod';
import { openS3 } from '../stores/s3-store.ts';
import { defineConnection } from './connection.ts';
import { optionalSecret, optionalText, optionalUrl } from './fields.ts';

const config = z.strictObject({
  bucket: z.string().min(1).meta({ description: 'The bucket.' }),
  endpoint: optionalUrl(
    "For anything but AWS: MinIO's address, or `https://storage.googleapis.com`.",
  ),
  region: z.string().min(1).default('us-east-1').meta({ description: "The bucket's region." }),
  accessKeyId: optionalText("Without it, the worker's own AWS profile or role is used."),
  secretAccessKey: optionalSecret("The key's secret. For GCS, that of an HMAC key."),
  sessionToken: optionalSecret('For temporary credentials.'),
});

export type S3Config = z.infer<typeof config>;

export const s3Connection = defineConnection({
  name: 's3',
  description: 'A bucket on S3, MinIO or GCS.',
  config,
  async test(settings, { signal }) {
    const store = await openS3(settings, signal);
    await store.list('/_headrace-test/').finally(store.close);
    return `The bucket ${settings.bucket} can be listed`;
  },
});
