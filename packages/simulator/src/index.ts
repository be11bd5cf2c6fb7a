export { writeAudience } from './audience/logs.ts';
export type { Fault, Gap } from './faults.ts';
export { type Flight, simulatedFlights } from './flights/flights.ts';
export * from './simulator.ts';
