import { statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { messageOf, PROJECT_FILE } from '@headrace/flow';
import { escapePath, glob } from 'tinyglobby';
import { FLOW_SUFFIX, type FlowFile, readFlowFile } from './flow-file.ts';
import { checkLinks, warningsOfLinks } from './links.ts';
import { isInside } from './paths.ts';
import { type Project, readText } from './project.ts';
import { relatedFiles } from './related.ts';

/** The project's files whose names end in `suffix`, relative to it and in order. */
export async function findFiles({ dir, dataDir }: Project, suffix: string): Promise<string[]> {
  const ignore = ['**/node_modules'];
  if (dataDir !== dir && isInside(dir, dataDir)) ignore.push(escapePath(relative(dir, dataDir)));
  return (await glob(`**/*${suffix}`, { cwd: dir, ignore, followSymbolicLinks: false })).sort();
}

/** Reads a project's flows, and reads again only those that have changed. */
export class FlowScanner {
  /** As of the last scan, with the problems that they have among each other. */
  flows: FlowFile[] = [];
  private known = new Map<string, { flow: FlowFile; stamps: string }>();
  /** Every file's text by path, if the last scan left some out. */
  private texts = new Map<string, string>();
  private configStamp: string | undefined;

  constructor(private readonly project: Project) {}

  /**
   * Resolves to whether anything has changed since the last scan. Given a flow, it leaves out the
   * files that have no bearing on a run of it.
   */
  async scan(onlyFor?: string): Promise<boolean> {
    const found = await findFiles(this.project, FLOW_SUFFIX);
    this.texts.clear();
    const paths = onlyFor === undefined ? found : this.relatedTo(onlyFor, found);
    const before = this.known;
    this.known = new Map(
      paths.map((path) => {
        const old = before.get(path);
        return [path, old && !this.isStale(path) ? old : this.read(path)];
      }),
    );
    const configStamp = this.stamp(PROJECT_FILE);
    const same = paths.every((path) => this.known.get(path) === before.get(path));
    if (same && paths.length === before.size && configStamp === this.configStamp) return false;
    this.configStamp = configStamp;
    const files = [...this.known.values()].map(({ flow }) => flow);
    this.flows = [...checkLinks(files)].map(([flow, problems]) => ({
      ...flow,
      problems: [...flow.problems, ...problems],
      warnings: [...flow.warnings, ...warningsOfLinks(flow, files)],
    }));
    return true;
  }

  /** Whether any file has a flow with this id, also among those that the scan left out. */
  has(id: string): boolean {
    if (this.flows.some((flow) => flow.id === id)) return true;
    return [...this.texts].some(
      ([path, text]) => text.includes(id) && this.read(path).flow.id === id,
    );
  }

  isStale(path: string): boolean {
    const entry = this.known.get(path);
    return entry?.stamps !== [path, ...(entry?.flow.codePaths ?? [])].map(this.stamp).join();
  }

  private relatedTo(id: string, paths: string[]): string[] {
    const textOf = (path: string): string => {
      try {
        return readText(join(this.project.dir, path));
      } catch {
        return '';
      }
    };
    this.texts = new Map(paths.map((path) => [path, textOf(path)]));
    return relatedFiles(id, this.texts, (path) => {
      const entry = this.known.get(path) ?? this.read(path);
      this.known.set(path, entry);
      return entry.flow;
    });
  }

  private read(path: string): { flow: FlowFile; stamps: string } {
    const { dir } = this.project;
    // Stamped before it is read, so that a write in between shows at the next scan.
    const stamp = this.stamp(path);
    let flow: FlowFile;
    try {
      flow = readFlowFile(dir, path, readText(join(dir, path)));
    } catch (error) {
      flow = readFlowFile(dir, path, '');
      flow.problems = [flow.locate({ path: [], message: `cannot be read: ${messageOf(error)}` })];
    }
    return { flow, stamps: [stamp, ...flow.codePaths.map(this.stamp)].join() };
  }

  private readonly stamp = (path: string): string => {
    try {
      const { ctimeMs, size, ino } = statSync(resolve(this.project.dir, path));
      return `${ctimeMs} ${size} ${ino}`;
    } catch {
      return 'absent';
    }
  };
}
