import { duckdb } from '../data/duckdb.ts';
import { compare, percentile, type Sample } from '../harness/compare.ts';
import { countParquetFiles, megabytesOnDisk } from './folder.ts';
import { assertIds, type Writer, withWriter } from './writer.ts';

const APPENDS = Number(process.env.BENCH_APPENDS ?? 5000);
const ROWS = 100;
/** How many appends, at each end, are compared. */
const WINDOW = Math.min(300, Math.floor(APPENDS / 2));

/** Whether writes and queries slow down, and files pile up, as small writes go on. */
export default function trickle(): Promise<void> {
  const title = `${APPENDS.toLocaleString('en')} appends of ${ROWS} rows`;
  return compare(title, { Headrace: () => withWriter(measure) });
}

async function measure(writer: Writer): Promise<Sample> {
  const folder = writer.folderOf('sales');
  const [appends, queries]: [number[], number[]] = [[], []];
  let mostFiles = 0;
  for (let done = 0; done < APPENDS; done++) {
    appends.push(await writer.write('append', 'sales', { first: done * ROWS, count: ROWS }));
    mostFiles = Math.max(mostFiles, countParquetFiles(folder));
    if (done >= WINDOW && done < APPENDS - WINDOW) continue;
    const began = performance.now();
    await writer.query('select id from bench.sales limit 1');
    queries.push(performance.now() - began);
  }
  const { all, history } = megabytesOnDisk(folder);

  await assertIds(writer, 'sales', APPENDS * ROWS);
  const [plain] = await duckdb(`select count(*) as rows from '${folder}/**/*.parquet'`);
  if (Number(plain?.rows) !== APPENDS * ROWS) {
    throw new Error(`DuckDB alone finds ${plain?.rows} rows in the table's folder`);
  }
  return {
    figures: {
      'append ms, first': percentile(appends.slice(0, WINDOW), 0.5),
      'append ms, last': percentile(appends.slice(-WINDOW), 0.5),
      'slowest append ms': Math.max(...appends),
      'query ms, first': percentile(queries.slice(0, WINDOW), 0.5),
      'query ms, last': percentile(queries.slice(-WINDOW), 0.5),
      'most files': mostFiles,
      'folder MB': all,
      'history MB': history,
    },
    answer: plain,
  };
}
