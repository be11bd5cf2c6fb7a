export * from './data.ts';
export * from './duration.ts';
export * from './errors.ts';
export * from './fields.ts';
export * from './processor-info.ts';
export * from './suggest.ts';
export * from './task.ts';
