export { assertUnchanged, stateOf } from './changing-files.ts';
export * from './connections/connection.ts';
export * from './connections/registry.ts';
export * from './processor.ts';
export { keyOf } from './put/loads.ts';
export * from './registry.ts';
export type { SqlEngine, SqlResult } from './sql-engines/engine.ts';
export { openSqlEngine, runScript, sqlConnectionTypes } from './sql-engines/run-script.ts';
export { saveResult } from './sql-engines/save-result.ts';
