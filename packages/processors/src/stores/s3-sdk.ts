// A module of our own to load lazily: once bundled, a CommonJS package has only a default export.
export { S3 } from '@aws-sdk/client-s3';
