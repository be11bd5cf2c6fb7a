export interface Repeater {
  /** Runs the work now, or straight after the pass that is under way. */
  wake(): void;
  /** Resolves once no pass is under way, and none will follow. */
  stop(): Promise<void>;
}

/** Runs `work` whenever it is woken, never two passes at once. */
export function serially(work: () => Promise<void>, report: (error: unknown) => void): Repeater {
  let running: Promise<void> | undefined;
  let wanted = false;
  let stopped = false;
  const drain = async (): Promise<void> => {
    while (wanted && !stopped) {
      wanted = false;
      await work().catch(report);
    }
    running = undefined;
  };
  return {
    wake() {
      wanted = true;
      if (!stopped) running ??= drain();
    },
    async stop() {
      stopped = true;
      await running;
    },
  };
}

/** The same, also woken every `millis`. */
export function every(
  millis: number,
  work: () => Promise<void>,
  report: (error: unknown) => void,
): Repeater {
  const { wake, stop } = serially(work, report);
  const timer = setInterval(wake, millis);
  return {
    wake,
    stop() {
      clearInterval(timer);
      return stop();
    },
  };
}
