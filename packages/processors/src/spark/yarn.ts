import type { Manager, State, Surroundings } from './job.ts';
import { runTool, submitCommand } from './spark-submit.ts';

/** Both `spark-submit` and `yarn application -status` report it, each in its own words. */
function finalStateIn(line: string): State | undefined {
  const word = /(?:final status|Final-State) ?: (\w+)/.exec(line)?.[1];
  if (word === undefined) return undefined;
  return word === 'SUCCEEDED' ? 'succeeded' : word === 'UNDEFINED' ? 'running' : 'failed';
}

export function yarn(surroundings: Surroundings): Manager {
  const { ui, deployMode } = surroundings.config;
  return {
    async submit(job, observer, signal) {
      let id: string | undefined;
      let state: State = 'running';
      const onLine = (line: string): void => {
        observer.line(line);
        state = finalStateIn(line) ?? state;
        if (id) return;
        id = /\bapplication_\d+_\d+/.exec(line)?.[0];
        if (id) observer.found(id);
        if (id) observer.identified(id, ui && `${ui.replace(/\/$/, '')}/cluster/app/${id}`);
      };
      const { code } = await runTool(
        surroundings,
        submitCommand(surroundings, job),
        onLine,
        signal,
      );
      // In client mode YARN says SUCCEEDED even when the driver's own code has failed.
      if (deployMode === 'client' || !id)
        return code === 0 && state !== ('failed' as State) ? 'succeeded' : 'failed';
      return state;
    },
    async state(id, _, signal) {
      let state: State = 'unknown';
      const onLine = (line: string): void => {
        state = finalStateIn(line) ?? state;
      };
      await runTool(surroundings, ['yarn', 'application', '-status', id], onLine, signal);
      return state;
    },
    async kill(id, signal) {
      await runTool(
        surroundings,
        ['yarn', 'application', '-kill', id],
        surroundings.log.info,
        signal,
      );
    },
  };
}
