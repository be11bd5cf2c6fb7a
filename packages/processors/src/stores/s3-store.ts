import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { messageOf, PermanentError, UserError } from '@headrace/flow';
import type { S3Config } from '../connections/s3.ts';
import type { RemoteFile, Store, Upload } from './store.ts';

const PART_BYTES = 16 * 2 ** 20;
const MAX_PARTS = 10_000;
const PARTS_AT_ONCE = 3;

export async function openS3(config: S3Config, abortSignal: AbortSignal): Promise<Store> {
  const { S3 } = await import('./s3-sdk.ts');
  const {
    bucket: Bucket,
    endpoint,
    region,
    accessKeyId,
    secretAccessKey = '',
    sessionToken,
  } = config;
  const s3 = new S3({
    region,
    ...(endpoint && { endpoint, forcePathStyle: true }),
    ...(accessKeyId && { credentials: { accessKeyId, secretAccessKey, sessionToken } }),
    // GCS and older servers refuse the checksums that the SDK adds by default.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    requestHandler: { connectionTimeout: 10_000 },
  });
  const options = { abortSignal };
  const at = (path: string): { Bucket: string; Key: string } => ({ Bucket, Key: path.slice(1) });

  function explain(path: string): (error: unknown) => never {
    return (error) => {
      abortSignal.throwIfAborted();
      if (error instanceof UserError) throw error;
      const status = statusOf(error) ?? 500;
      const host = endpoint ? new URL(endpoint).host : `S3 in ${region}`;
      const message = `${host}, s3://${Bucket}${path}: ${messageOf(error)}`;
      throw status < 500 && status !== 429 ? new PermanentError(message) : new UserError(message);
    };
  }

  async function fileAt(path: string): Promise<RemoteFile | undefined> {
    if (path.endsWith('/')) return undefined;
    return s3.headObject(at(path), options).then(
      ({ ContentLength = 0, ETag }) => ({ path, bytes: ContentLength, etag: ETag }),
      (error) => (statusOf(error) === 404 ? undefined : Promise.reject(error)),
    );
  }

  async function list(path: string): Promise<RemoteFile[]> {
    const file = await fileAt(path);
    if (file) return [file];
    const Prefix = path.replace(/\/?$/, '/').slice(1);
    const files: RemoteFile[] = [];
    let ContinuationToken: string | undefined;
    do {
      const page = await s3.listObjectsV2({ Bucket, Prefix, ContinuationToken }, options);
      for (const { Key = '', Size = 0, ETag } of page.Contents ?? []) {
        if (!Key.endsWith('/')) files.push({ path: `/${Key}`, bytes: Size, etag: ETag });
      }
      ContinuationToken = page.NextContinuationToken;
    } while (ContinuationToken);
    return files;
  }

  /** An object appears only when its upload completes, so it needs no hidden name. */
  async function write({ localPath, path, replace, beforePublish }: Upload): Promise<boolean> {
    if (!replace && (await fileAt(path))) return false;
    const file = await open(localPath);
    try {
      const { size } = await file.stat();
      const partBytes = Math.max(PART_BYTES, Math.ceil(size / MAX_PARTS));
      const readPart = async (index: number, buffer: Buffer): Promise<Buffer> =>
        buffer.subarray(
          0,
          (await file.read(buffer, 0, buffer.length, index * partBytes)).bytesRead,
        );
      if (size > partBytes) {
        await writeParts(path, Math.ceil(size / partBytes), partBytes, readPart, beforePublish);
      } else {
        const Body = await readPart(0, Buffer.alloc(size));
        await beforePublish();
        await s3.putObject({ ...at(path), Body }, options);
      }
      return true;
    } finally {
      await file.close();
    }
  }

  async function writeParts(
    path: string,
    count: number,
    partBytes: number,
    readPart: (index: number, buffer: Buffer) => Promise<Buffer>,
    beforePublish: () => Promise<void>,
  ): Promise<void> {
    const upload = {
      ...at(path),
      UploadId: (await s3.createMultipartUpload(at(path), options)).UploadId,
    };
    const Parts: { PartNumber: number; ETag: string | undefined }[] = [];
    let next = 0;
    const sendParts = async (): Promise<void> => {
      const buffer = Buffer.alloc(partBytes);
      for (let index = next++; index < count; index = next++) {
        const part = { ...upload, PartNumber: index + 1, Body: await readPart(index, buffer) };
        Parts[index] = { PartNumber: index + 1, ETag: (await s3.uploadPart(part, options)).ETag };
      }
    };
    try {
      await Promise.all(Array.from({ length: PARTS_AT_ONCE }, sendParts));
      await beforePublish();
      await s3.completeMultipartUpload({ ...upload, MultipartUpload: { Parts } }, options);
    } catch (error) {
      next = count;
      await s3.abortMultipartUpload(upload).catch(() => {});
      throw error;
    }
  }

  return {
    uri: (path) => `s3a://${Bucket}${path}`,
    list: (path) => list(path).catch(explain(path)),
    async read(path, range) {
      const Range = range && `bytes=${range.offset}-${range.offset + range.length - 1}`;
      return (await s3.getObject({ ...at(path), Range }, options).catch(explain(path)))
        .Body as Readable;
    },
    write: (upload) => write(upload).catch(explain(upload.path)),
    remove: async (path) => void (await s3.deleteObject(at(path), options).catch(explain(path))),
    close: async () => s3.destroy(),
  };
}

function statusOf(error: unknown): number | undefined {
  return (error as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode;
}
