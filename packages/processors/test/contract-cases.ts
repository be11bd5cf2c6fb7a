import { serve } from './http-server.ts';

/** Planted in every place where the engine could hand a processor a secret. */
export const SECRET = 'planted-5ecret';

interface Case {
  settings: Record<string, unknown>;
  /** Whether it reads the caller's rows rather than a node's. */
  isCalled?: boolean;
}

/**
 * Working settings for each processor. One that takes an input is given `sales`, with the columns
 * `shop` and `amount`. The same rows are in the table `shop.stored` and the file `sales.csv`.
 */
export const CASES: Record<string, () => Case | Promise<Case>> = {
  async InvokeHTTP() {
    const { url } = await serve(() => [1]);
    const auth = { type: 'api-key', in: 'query', key: SECRET };
    return { settings: { url, auth, query: { token: SECRET }, headers: { token: SECRET } } };
  },
  GetFile: () => ({ settings: { path: '*.csv' } }),
  GetTable: () => ({ settings: { table: 'shop.stored' } }),
  ConvertToParquet: () => ({ settings: { columns: { shop: 'text', amount: 'int' } } }),
  QuerySQL: () => ({ settings: { sql: 'select shop from sales where shop <> $token order by 1' } }),
  CheckRows: () => ({ settings: { checks: [{ sql: 'amount > 1', otherwise: 'reject' }] } }),
  PutTable: () => ({ settings: { table: 'shop.saved', mode: 'append' } }),
  PutFile: () => ({ settings: { path: 'exports/sales.csv' } }),
  RunFlow: () => ({ settings: { flow: 'other' } }),
  WaitFor: () => ({ settings: { sql: 'from shop.stored' } }),
  InputPort: () => ({ settings: { columns: { shop: 'text' } }, isCalled: true }),
  ExecuteCommand: () => ({
    settings: {
      command: ['sh', '-c', 'test -n "$TOKEN" && echo ok | tee touched.txt'],
      env: { TOKEN: SECRET },
      stdout: 'said.txt',
    },
  }),
  LogMessage: () => ({ settings: { message: 'Hello' } }),
};
