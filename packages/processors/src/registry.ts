import type { Processor } from './processor.ts';

export const processors: Processor[] = [];
