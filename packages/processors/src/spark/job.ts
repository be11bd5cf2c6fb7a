import type { SparkConfig } from '../connections/spark.ts';
import type { Log } from '../processor.ts';

/** An application, whichever way it is submitted. */
export interface Job {
  /** Differs between attempts, and is fit to name a pod. */
  name: string;
  file: string;
  mainClass: string | undefined;
  arguments: string[];
  files: string[];
  pyFiles: string[];
  jars: string[];
  conf: Record<string, string>;
}

/** `unknown` is not a failure: the cluster may only be out of reach. */
export type State = 'running' | 'succeeded' | 'failed' | 'unknown';

export interface Surroundings {
  config: SparkConfig;
  env: Record<string, string>;
  cwd: string;
  log: Log;
}

export interface Observer {
  /** As soon as there is something by which the application can be found again. */
  found(handle: string): void;
  identified(applicationId: string, url: string | undefined): void;
  line(text: string): void;
}

/** One way of running applications. A handle is its own name for one. */
export interface Manager {
  /** Resolves with the final state if submitting told it, and with `running` if it must be asked. */
  submit(job: Job, observer: Observer, signal: AbortSignal): Promise<State>;
  state(handle: string, observer: Observer, signal: AbortSignal): Promise<State>;
  kill(handle: string, signal: AbortSignal): Promise<void>;
}
