export * from './catalog.ts';
export * from './common.ts';
export * from './drafts.ts';
export * from './flows.ts';
export * from './history.ts';
export * from './operations.ts';
export * from './runs.ts';
export * from './tasks.ts';
