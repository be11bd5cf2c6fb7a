import { createContext, type RefObject, use } from 'react';
import type { Box } from '../../canvas/layout.ts';
import type { Commands } from '../use-commands.ts';

/** A ref, so that nodes and edges are not drawn again whenever the commands are made anew. */
export const CommandsContext = createContext<RefObject<Commands> | undefined>(undefined);

/** The boxes that edges keep clear of. */
export const ObstaclesContext = createContext<Box[]>([]);

export function useBoardCommands(): RefObject<Commands> {
  return use(CommandsContext) as RefObject<Commands>;
}
