import { z } from 'zod';
import { messageOf } from '../errors.ts';
import { flowIdSchema, nodeIdSchema } from '../files/flow-schema.ts';
import type { Finding } from '../files/problem.ts';
import { parseYamlFile, type YamlFile } from '../files/yaml-file.ts';
import {
  bindFilter,
  boundNames,
  chosenFor,
  type Filter,
  filterSchema,
  typeOfOptions,
} from './filters.ts';
import { type Tile, tileSchema } from './tiles.ts';

export const DASHBOARD_SUFFIX = '.dashboard.yaml';

export const filterNameSchema = z
  .string()
  .regex(/^[a-z][a-z\d_]{0,63}$/, 'must start with a letter and have only a-z, digits or _');

export const filtersSchema = z.record(filterNameSchema, filterSchema);

const dashboardSchema = z.strictObject({
  version: z.literal(1),
  id: flowIdSchema,
  name: z.string().optional(),
  description: z.string().optional(),
  filters: filtersSchema.default({}),
  tiles: z.record(nodeIdSchema, tileSchema).default({}),
});

export interface Dashboard {
  id: string;
  name?: string;
  description?: string;
  filters: Record<string, Filter>;
  /** In the order in which they fill the grid. */
  tiles: Record<string, Tile>;
}

/** Checks all that needs no I/O. `value` is set whenever the file has a dashboard's shape. */
export function parseDashboard(source: string): YamlFile<Dashboard> {
  const file = parseYamlFile<Dashboard>(source, dashboardSchema);
  if (!file.value) return file;
  return { ...file, problems: checkFilters(file.value.filters).map(file.locate) };
}

function checkFilters(filters: Dashboard['filters']): Finding[] {
  return Object.entries(filters).flatMap(([name, filter]): Finding[] => {
    const path = ['filters', name];
    const twin = boundNames(name, filter).find((it) => it !== name && Object.hasOwn(filters, it));
    if (twin) return [{ path, message: `its $${twin} is also another filter. Rename one` }];
    if (filter.type.startsWith('choice') && !filter.options === !filter.sql) {
      return [{ path, message: 'needs either "options" or "sql"' }];
    }
    const chosen = chosenFor(name, filter, {});
    const offered = filter.options?.map(String);
    const stray = offered && chosen.find((text) => !offered.includes(text));
    const atDefault = (message: string): Finding[] => [{ path: [...path, 'default'], message }];
    if (stray) return atDefault(`the default "${stray}" is not among the options`);
    try {
      bindFilter(name, filter, chosen, typeOfOptions(filter.options ?? ['']), new Date());
      return [];
    } catch (error) {
      return atDefault(messageOf(error).replace(/^filter ".*?"/, 'default'));
    }
  });
}
