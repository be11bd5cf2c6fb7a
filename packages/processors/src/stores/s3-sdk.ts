// A module of our own to load lazily: once bundled, a CommonJS package has only a default export.
export { S3 } from '@aws-sdk/client-s3';

// Its advice about future versions does not apply to the one that is bundled.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
