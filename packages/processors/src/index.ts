export * from './connections/connection.ts';
export * from './connections/registry.ts';
export * from './processor.ts';
export * from './registry.ts';
