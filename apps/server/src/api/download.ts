import type { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';

/** Streams a file for the browser to save. It is never shown, as it may hold a page or a script. */
export function sendDownload(reply: FastifyReply, name: string, content: Readable): FastifyReply {
  const encoded = Buffer.from(name).toString('hex').replace(/../g, '%$&');
  const plain = name.replace(/[^\w.-]/g, '_');
  return reply
    .type('application/octet-stream')
    .header('x-content-type-options', 'nosniff')
    .header('content-disposition', `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`)
    .send(content);
}
