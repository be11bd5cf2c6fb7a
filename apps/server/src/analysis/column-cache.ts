import { SettingError } from '@headrace/flow';
import type { ColumnsContext, PortColumns, Processor } from '@headrace/processors';
import { digest } from './node-keys.ts';

const CACHE_SIZE = 5000;
const cache = new Map<string, PortColumns | SettingError>();

/**
 * A processor's columns, or its mistake. They are kept by all that decides them, so a key pressed
 * in one node costs the work of that node alone. `tables` stands for the stored tables' shapes.
 */
export async function cachedColumns(
  processor: Processor,
  context: ColumnsContext<unknown>,
  tables: string,
): Promise<PortColumns | SettingError> {
  if (!processor.columns) return {};
  const { settings, inputs, values, sqlTimezone, planned } = context;
  const key = digest([processor.name, settings, inputs, values, sqlTimezone, planned, tables]);
  const result =
    cache.get(key) ??
    (await processor.columns(context).catch((error) => {
      context.signal.throwIfAborted();
      if (error instanceof SettingError) return error;
      throw error;
    }));
  cache.delete(key);
  cache.set(key, result);
  if (cache.size > CACHE_SIZE) cache.delete(cache.keys().next().value ?? key);
  return result;
}
