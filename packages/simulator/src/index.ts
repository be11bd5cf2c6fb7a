export type { Fault, Gap } from './faults.ts';
export * from './simulator.ts';
