export * from './common.ts';
export * from './flows.ts';
export * from './runs.ts';
