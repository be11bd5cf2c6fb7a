import type { RunContext } from '../../src/index.ts';

/**
 * A context that calls `reached` at each step of a processor's work: before and after each thing
 * that it asks of the engine, and before each of its DuckDB statements.
 */
export function withSteps(context: RunContext<unknown>, reached: () => Promise<void>) {
  const around =
    (call) =>
    async (...args) => {
      await reached();
      const result = await call(...args);
      await reached();
      return result;
    };

  function stepping(session) {
    for (const name of ['run', 'all']) {
      const execute = session[name].bind(session);
      session[name] = (...args) => reached().then(() => execute(...args));
    }
    return session;
  }

  const { lake, memo, signal } = context;
  return {
    ...context,
    connection: around(context.connection),
    exclusive: around(context.exclusive),
    takeBatch: around(context.takeBatch),
    memo: { value: memo.value, save: around(memo.save) },
    // As the engine's does. What follows it is the commit, which a cancel may come too late for.
    assertCurrent: () => reached().then(() => signal.throwIfAborted()),
    lake: Object.assign(Object.create(lake), {
      withSession: (stop, work) => lake.withSession(stop, (session) => work(stepping(session))),
    }),
  };
}
