import { join } from 'node:path';
import { didYouMean, type FileRef, PermanentError } from '@headrace/flow';
import {
  candidates,
  type DeclaredColumn,
  quoteName,
  type Session,
  writeRows,
} from '@headrace/lake';
import type { Sampling } from '../processor.ts';
import { type Variable, withNetCdf } from './file.ts';
import { slicesOf, spread } from './slices.ts';
import { readCoordinates, readValues, timeScaleOf } from './values.ts';

/** Over all columns: about 32 MB at a time. */
const SLICE_VALUES = 4_000_000;

/** One file's cells as rows, under the names that they will have in the result. */
export interface Grid {
  file: FileRef;
  dimensions: string[];
  variables: string[];
  /** The names of all that it holds, for messages. */
  held: string[];
  parts: string[];
}

export async function readGrid(
  session: Session,
  file: FileRef,
  declared: DeclaredColumn[] | undefined,
  sample: Sampling | undefined,
): Promise<Grid> {
  return withNetCdf(file, async (all) => {
    const isAxis = ({ name, dimensions }: Variable): boolean => dimensions[0]?.name === name;
    const nameOf = namer(declared, [...all, ...all.flatMap(({ dimensions }) => dimensions)]);
    const variables = onWidestGrid(
      file,
      all.filter((it) => !isAxis(it) && nameOf(it.name)),
      declared,
    );
    const { dimensions = [] } = variables[0] ?? {};
    const stray = dimensions.find(({ name, size }) => size > 1 && !nameOf(name));
    if (stray) {
      const problem = `"${file.name}" has ${stray.size} values along "${stray.name}"`;
      throw new PermanentError(`${problem}. Declare it in "columns", or as an alias of one.`);
    }
    const axes = dimensions.flatMap(({ name, size }, axis) => {
      const variable = all.find((it) => it.name === name && isAxis(it));
      const values = variable ? readCoordinates(variable) : new Float64Array(size).map((_, i) => i);
      return nameOf(name) ? [{ name, axis, variable, values }] : [];
    });
    const fields = [...axes, ...variables.map((variable) => ({ name: variable.name, variable }))];
    const list = fields.map(({ name, variable }, index) => {
      const value =
        variable && timeScaleOf(variable) ? `make_timestamp(c${index}::bigint)` : `c${index}`;
      return `${value} as ${quoteName(nameOf(name) ?? name)}`;
    });

    const [parts, folder] = [[] as string[], session.makeFolder()];
    const sizes = dimensions.map(({ size }) => size);
    const most = sample?.rows ?? Math.ceil(SLICE_VALUES / fields.length);
    for (const slice of variables.length > 0 ? slicesOf(sizes, most) : []) {
      if (sample && parts.length > 0) {
        sample.partial = true;
        break;
      }
      await session.loadNumbers('slice', [
        ...axes.map(({ values, axis }) => spread(values, slice, axis)),
        ...variables.map((variable) => readValues(variable, slice)),
      ]);
      const path = join(folder, `${parts.length}.parquet`);
      await writeRows(session, `select ${list} from slice`, path);
      parts.push(path);
    }
    const names = (items: { name: string }[]): string[] =>
      items.map(({ name }) => nameOf(name) ?? name);
    const held = all.map(({ name }) => name);
    return { file, dimensions: names(axes), variables: names(variables), held, parts };
  });
}

/** Gives the column that a variable or dimension becomes, if any. */
function namer(
  declared: DeclaredColumn[] | undefined,
  held: { name: string }[],
): (name: string) => string | undefined {
  if (!declared) return (name) => name;
  const names = new Map(declared.map((column) => [candidates(held, column)[0]?.name, column.name]));
  return (name) => names.get(name);
}

/** Bounds, labels and the like lie on fewer dimensions. They are passed over unless declared. */
function onWidestGrid(file: FileRef, variables: Variable[], declared: unknown): Variable[] {
  const gridOf = ({ dimensions }: Variable): string =>
    dimensions.map(({ name }) => name).join(', ');
  const [widest] = variables.toSorted((a, b) => b.dimensions.length - a.dimensions.length);
  if (!widest?.dimensions.length) return [];
  const other = variables.find((it) => gridOf(it) !== gridOf(widest));
  if (declared && other) {
    throw new PermanentError(
      `in "${file.name}", "${other.name}" lies on (${gridOf(other)}) and "${widest.name}" on ` +
        `(${gridOf(widest)}). Read each with a node of its own.`,
    );
  }
  return variables.filter((it) => gridOf(it) === gridOf(widest));
}

export function assertHeld(grids: Grid[], { name, optional }: DeclaredColumn): void {
  const isHeld = grids.some((it) => [...it.dimensions, ...it.variables].includes(name));
  if (isHeld || optional) return;
  const held = [...new Set(grids.flatMap((grid) => grid.held))];
  const hint = didYouMean(name, held) || ` They have: ${held.join(', ')}.`;
  throw new PermanentError(`no file has "${name}".${hint} Add an alias, or mark it optional.`);
}
