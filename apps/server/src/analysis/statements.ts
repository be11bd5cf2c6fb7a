import { messageOf, UserError } from '@headrace/flow';
import type { ColumnsContext, Processor } from '@headrace/processors';
import { fillReferences } from '../project/connections.ts';
import { type Project, readConfig } from '../project/project.ts';

/** What a node would send to its server, or as a comment why that cannot be said. */
export function foreseeStatements(
  processor: Processor,
  context: ColumnsContext<unknown>,
  project: Project,
): string[] | undefined {
  function peek(name: string, key: string): string | undefined {
    const { connections } = readConfig(project);
    if (!Object.hasOwn(connections, name)) throw new UserError(`no connection "${name}"`);
    try {
      const value = fillReferences(connections[name]?.[key], {});
      return typeof value === 'string' ? value : undefined;
    } catch (error) {
      throw new UserError(`connection "${name}" is not set up: ${messageOf(error)}`);
    }
  }

  try {
    return processor.statements?.(context, peek);
  } catch (error) {
    if (error instanceof UserError) return [`-- ${error.message}`];
    throw error;
  }
}
