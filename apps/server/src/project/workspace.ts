import { realpathSync } from 'node:fs';
import { hostname } from 'node:os';
import { type Flow, messageOf, PermanentError, UserError } from '@headrace/flow';
import {
  type Engine,
  every,
  type FlowSource,
  followersOf,
  isServedElsewhere,
  type Pins,
  type ProjectFiles,
  pinFlows,
  SERVING_MILLIS,
  sayServing,
  stopServing,
  syncFlows,
} from '@headrace/scheduler';
import type { Secrets } from '../secrets/secrets.ts';
import { connectionsUsedBy, findConnection, whyNotSetUp } from './connections.ts';
import type { FlowFile } from './flow-file.ts';
import { subjectOf } from './processors.ts';
import { type Project, readConfig } from './project.ts';
import { FlowScanner } from './scanner.ts';

/** Keeps the record's flows in step with the project's files. */
export class Workspace {
  private readonly scanner: FlowScanner;
  /** Whether this process's environment is the one in which schedules fire. */
  private readonly schedules: boolean;
  private readonly checkout: string;
  private readonly files: ProjectFiles = { subjectOf, isGone: (id) => !this.has(id) };
  private pending: Promise<unknown> = Promise.resolve();
  private unsaved = true;

  constructor(
    private readonly project: Project,
    private readonly engine: Engine,
    private readonly secrets: Secrets,
    /** For a command that runs one flow, which looks only at the files that bear on it. */
    private readonly onlyFor?: string,
  ) {
    this.scanner = new FlowScanner(project);
    this.schedules = onlyFor === undefined;
    this.checkout = `${hostname()}:${realpathSync(project.dir)}`;
  }

  get flows(): FlowFile[] {
    return this.scanner.flows;
  }

  readonly has = (id: string): boolean => this.scanner.has(id);

  /**
   * For a command. While a server has its flows from another checkout, those stay in use, and this
   * gives the versions to which the command's own runs are pinned.
   */
  async bringFlows(): Promise<Pins | undefined> {
    if (!(await isServedElsewhere(this.engine, this.checkout))) {
      await this.refresh();
      return undefined;
    }
    await this.scanner.scan(this.onlyFor);
    return pinFlows(this.engine, await this.sources(), this.files);
  }

  /** Resolves once the record shows the files as they were at the call, or later. */
  refresh(): Promise<void> {
    const done = this.pending.then(async () => {
      if (await this.scan()) this.unsaved = true;
      // A command may be run from a checkout that lacks some of the server's flows.
      const options = { ...this.files, removeOthers: this.schedules };
      if (this.unsaved) await syncFlows(this.engine, await this.sources(), options);
      this.unsaved = false;
    });
    this.pending = done.catch(() => {});
    return done;
  }

  /** For when a secret has changed, which may set up a connection that a flow was held for. */
  reconsider(): Promise<void> {
    this.pending = this.pending.then(() => {
      this.unsaved = true;
    });
    return this.refresh();
  }

  /** The same as `refresh` for one flow, at the cost of looking at its own files only. */
  async refreshFlow(id: string): Promise<void> {
    await this.pending;
    const flow = this.flows.find((it) => it.id === id);
    if (!flow || this.unsaved || this.scanner.isStale(flow.file)) await this.refresh();
  }

  /**
   * Polls, which works with every editor and on every kind of disk. The pause grows with the
   * project, so that a large one does not keep a core busy.
   */
  async watch(): Promise<{ stop(): Promise<unknown> }> {
    const serve = async (): Promise<void> => {
      if (!(await sayServing(this.engine, this.checkout))) await this.reconsider();
    };
    await sayServing(this.engine, this.checkout);
    await this.refresh();
    const serving = every(SERVING_MILLIS, serve, this.engine.report);
    let timer: NodeJS.Timeout | undefined;
    const look = async (): Promise<void> => {
      const began = performance.now();
      await this.refresh().catch(this.engine.report);
      const pause = Math.min(Math.max(500, 50 * (performance.now() - began)), 5000);
      timer &&= setTimeout(look, pause);
    };
    timer = setTimeout(look, 500);
    const unsubscribe = this.engine.events.subscribe((event) => {
      if (event.type === 'secrets') this.reconsider().catch(this.engine.report);
    });
    return {
      stop: async () => {
        unsubscribe();
        clearTimeout(timer);
        timer = undefined;
        await serving.stop();
        await stopServing(this.engine, this.checkout).catch(this.engine.report);
        return this.pending;
      },
    };
  }

  private async scan(): Promise<boolean> {
    const changed = await this.scanner.scan(this.onlyFor);
    if (this.onlyFor === undefined) return changed;
    // A file that has dropped its `after` no longer looks related, but the record must hear of it.
    const ids = this.flows.map(({ id }) => id);
    const followers = await followersOf(this.engine, ids);
    return (followers.some((id) => !ids.includes(id)) && (await this.scanner.scan())) || changed;
  }

  /** One for each id. Files that share an id stop each other from making a version. */
  private async sources(): Promise<FlowSource[]> {
    const sources = new Map<string, FlowSource>();
    for (const { id, file, source, files, flow, problems: own } of this.flows) {
      const twin = sources.get(id);
      const problems = [...(twin?.problems ?? []), ...own];
      const definition = problems.length === 0 ? flow : undefined;
      const inUse = this.schedules ? (definition ?? (await this.lastGood(id))) : undefined;
      const held = inUse && (await this.whyHeld(inUse));
      sources.set(id, { id, file: twin?.file ?? file, source, files, definition, problems, held });
    }
    return [...sources.values()];
  }

  /** What runs while a flow's file has problems. */
  private async lastGood(id: string): Promise<Flow | undefined> {
    try {
      return (await this.engine.versions.current(this.engine.db, id)).definition;
    } catch (error) {
      if (error instanceof UserError) return undefined;
      throw error;
    }
  }

  private async whyHeld(flow: Flow): Promise<string | null> {
    try {
      for (const { name, types } of connectionsUsedBy(flow)) {
        const entry = findConnection(readConfig(this.project), name, types);
        const reason = await whyNotSetUp(name, entry, this.secrets);
        if (reason) return reason;
      }
      return null;
    } catch (error) {
      if (!(error instanceof PermanentError)) throw error;
      return messageOf(error);
    }
  }
}
