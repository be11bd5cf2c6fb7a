/** Signals this close together are one Ctrl-C, which reaches a process by several routes. */
const ECHO_MILLIS = 1000;

/**
 * Resolves with the first request to stop. A later Ctrl-C exits at once. Call it before starting
 * anything, so that an early signal is not lost.
 */
export function untilStopped(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    let firstAt: number | undefined;
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.on(signal, () => {
        firstAt ??= performance.now();
        if (signal === 'SIGINT' && performance.now() - firstAt > ECHO_MILLIS) process.exit(130);
        resolve(signal === 'SIGHUP' ? 'SIGINT' : signal);
      });
    }
    // A supervised worker's server has died.
    process.once('disconnect', () => resolve('SIGINT'));
    if (process.send && !process.connected) resolve('SIGINT');
  });
}
