import { once } from 'node:events';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { messageOf, UserError } from '@headrace/flow';
import type { TestContext } from '../connections/connection.ts';
import type { SparkConfig } from '../connections/spark.ts';
import { callLivy } from './livy.ts';
import { runTool, sparkSubmitPath } from './spark-submit.ts';
import { readMaster } from './standalone.ts';

export async function checkSpark(
  config: SparkConfig,
  { signal, env }: TestContext,
): Promise<string> {
  if (config.livy) {
    await callLivy(config, { url: '?size=1' }, signal);
    return 'Livy answered';
  }
  const lines: string[] = [];
  const command = [sparkSubmitPath({ config }), '--version'];
  const { code } = await runTool(
    { config, env, cwd: tmpdir() },
    command,
    (line) => lines.push(line),
    signal,
  );
  if (code !== 0) throw new UserError(`${command[0]} failed: ${lines.at(-1)}`);
  const found = `spark-submit ${/version (\d\S+)/.exec(lines.join('\n'))?.[1]} runs`;
  const master =
    config.master?.startsWith('spark://') && URL.parse(config.master.split(',')[0] ?? '');
  if (!master) return `${found}. Only a job can show whether it reaches ${config.master}`;
  const socket = connect({ host: master.hostname, port: Number(master.port), signal });
  await once(socket, 'connect')
    .catch((error) =>
      Promise.reject(new UserError(`cannot reach the master ${master.host}: ${messageOf(error)}`)),
    )
    .finally(() => socket.destroy());
  const workers =
    config.ui && `. Live workers: ${(await readMaster(config.ui, signal)).aliveworkers}`;
  return `${found}, and the master answered${workers ?? ''}`;
}
