import { join } from 'node:path';
import { type Exit, runProcess } from '../process/run-process.ts';
import type { Job, Surroundings } from './job.ts';

export function sparkSubmitPath({ config }: Pick<Surroundings, 'config'>): string {
  return config.home ? join(config.home, 'bin', 'spark-submit') : 'spark-submit';
}

/** Runs one of the cluster's own command-line tools. */
export function runTool(
  { config, env, cwd }: Omit<Surroundings, 'log'>,
  [program = '', ...args]: string[],
  onLine: (line: string) => void,
  signal: AbortSignal,
): Promise<Exit> {
  const own = Object.entries(config.env).map(([name, value]) => [name, String(value)]);
  const fullEnv = { ...env, ...Object.fromEntries(own) };
  return runProcess({ program, args, cwd, env: fullEnv, signal, stdout: onLine, stderr: onLine });
}

/** Options come before the file: whatever follows it belongs to the application. */
export function submitCommand(surroundings: Surroundings, job: Job): string[] {
  const { master = '', deployMode } = surroundings.config;
  const lists = { '--files': job.files, '--py-files': job.pyFiles, '--jars': job.jars };
  return [
    sparkSubmitPath(surroundings),
    ...['--master', master, '--deploy-mode', deployMode, '--name', job.name],
    ...(job.mainClass ? ['--class', job.mainClass] : []),
    ...Object.entries(lists).flatMap(([flag, paths]) =>
      paths.length > 0 ? [flag, paths.join()] : [],
    ),
    ...Object.entries(job.conf).flatMap(([key, value]) => ['--conf', `${key}=${value}`]),
    job.file,
    ...job.arguments,
  ];
}
