import type { Manager, State, Surroundings } from './job.ts';
import { runTool, sparkSubmitPath, submitCommand } from './spark-submit.ts';

const PHASES: Record<string, State> = {
  Succeeded: 'succeeded',
  Failed: 'failed',
  Unknown: 'unknown',
};

function stateIn(line: string): State | undefined {
  if (line.includes('No applications found')) return 'failed';
  const phase = /\bphase: (\w+)/.exec(line)?.[1];
  return phase === undefined ? undefined : (PHASES[phase] ?? 'running');
}

/** A driver in a pod. `spark-submit` exits with 0 even if it fails, so its phase decides. */
export function kubernetesCluster(surroundings: Surroundings): Manager {
  const { master = '', conf } = surroundings.config;
  const command = (action: string, id: string): string[] => [
    ...[sparkSubmitPath(surroundings), action, id, '--master', master],
    ...Object.entries(conf).flatMap(([key, value]) => ['--conf', `${key}=${value}`]),
  ];

  async function stateAfter(
    args: string[],
    onLine: (line: string) => void,
    signal: AbortSignal,
  ): Promise<State | undefined> {
    let state: State | undefined;
    const read = (line: string): void => {
      onLine(line);
      state = stateIn(line) ?? state;
    };
    await runTool(surroundings, args, read, signal);
    return state;
  }

  return {
    async submit(job, observer, signal) {
      // Naming the pod means that it can be found even if this worker dies while submitting.
      const pod = job.conf['spark.kubernetes.driver.pod.name'] ?? `${job.name}-driver`;
      const named = { ...job, conf: { ...job.conf, 'spark.kubernetes.driver.pod.name': pod } };
      observer.found(`${job.conf['spark.kubernetes.namespace'] ?? 'default'}:${pod}`);
      const onLine = (line: string): void => {
        observer.line(line);
        const id = /\bspark-[0-9a-f]{32}\b/.exec(line)?.[0];
        if (id) observer.identified(id, undefined);
      };
      return (await stateAfter(submitCommand(surroundings, named), onLine, signal)) ?? 'unknown';
    },
    state: async (id, _, signal) =>
      (await stateAfter(command('--status', id), () => {}, signal)) ?? 'unknown',
    async kill(id, signal) {
      await runTool(surroundings, command('--kill', id), surroundings.log.info, signal);
    },
  };
}
