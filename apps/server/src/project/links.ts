import { didYouMean, findCycle, isTemplate, type Path, publicationOf } from '@headrace/flow';
import type { FileProblem } from '@headrace/scheduler';
import type { FlowFile } from './flow-file.ts';
import { settingsOf } from './processors.ts';

interface Link {
  to: string;
  path: Path;
}

/** The flows that a flow's nodes run, as far as that is known before they do. */
export function callsOf(file: Pick<FlowFile, 'flow'>): Link[] {
  return flowsNamedBy(file).filter(({ to }) => !isTemplate(to));
}

/** The same, with the names that are templates. */
export function flowsNamedBy({ flow }: Pick<FlowFile, 'flow'>): Link[] {
  return Object.entries(flow?.nodes ?? {}).flatMap(([id, node]) =>
    settingsOf(node).flatMap(({ value: to, fields, path }) => {
      const isCall = fields.some((field) => field.widget === 'flow');
      return isCall && typeof to === 'string' ? [{ to, path: ['nodes', id, 'with', ...path] }] : [];
    }),
  );
}

export function upstreamOf({ flow }: FlowFile): Link[] {
  return flow?.after.map((to, index) => ({ to, path: ['after', index] })) ?? [];
}

/** A flow that is called before the commit of `publish: together` commits its tables by itself. */
export function warningsOfLinks(file: FlowFile, files: FlowFile[]): FileProblem[] {
  const before = file.flow ? publicationOf(file.flow).before : [];
  const calls = callsOf(file).filter(({ path }) => before.includes(String(path[1])));
  return calls.flatMap(({ to, path }) => {
    const reached = new Set(files.filter(({ id }) => id === to));
    for (const called of reached) {
      const ids = callsOf(called).map((it) => it.to);
      for (const other of files) if (ids.includes(other.id)) reached.add(other);
    }
    const nodes = [...reached].flatMap(({ flow }) => Object.values(flow?.nodes ?? {}));
    if (!nodes.some(({ use }) => use === 'PutTable')) return [];
    const message =
      `"${to}" writes tables, which "publish: together" does not cover: they stay written if ` +
      'this flow then fails. Move its PutTable nodes here, or call it after one of these';
    return file.locate({ path, message });
  });
}

/** What is wrong only among several files: ids used twice, missing flows and endless loops. */
export function checkLinks(files: FlowFile[]): Map<FlowFile, FileProblem[]> {
  const problems = new Map(files.map((file) => [file, [] as FileProblem[]]));
  const report = (file: FlowFile, path: Path, message: string): void => {
    problems.get(file)?.push(file.locate({ path, message }));
  };
  const byId = new Map<string, FlowFile>();
  /** From each flow to those that it causes to start. */
  const starts = new Map(files.map(({ id }) => [id, [] as string[]]));
  for (const file of files) {
    const twin = byId.get(file.id);
    if (twin) report(file, ['id'], `${twin.file} has the id "${file.id}" too. Change one of them`);
    else byId.set(file.id, file);
  }
  for (const file of files) {
    const [calls, upstream] = [callsOf(file), upstreamOf(file)];
    for (const { to, path } of [...calls, ...upstream]) {
      if (!byId.has(to)) report(file, path, `no flow "${to}".${didYouMean(to, byId.keys())}`);
    }
    for (const { to } of calls) starts.get(file.id)?.push(to);
    for (const { to } of upstream) starts.get(to)?.push(file.id);
  }
  const cycle = findCycle([...starts.keys()], (id) => starts.get(id) ?? []) ?? [];
  for (const file of files.filter(({ id }) => cycle.includes(id))) {
    const link = [...callsOf(file), ...upstreamOf(file)].find(({ to }) => cycle.includes(to));
    if (link) report(file, link.path, `these flows start each other: ${cycle.join(' → ')}`);
  }
  return problems;
}
