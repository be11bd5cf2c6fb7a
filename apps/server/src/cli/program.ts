import { ROLES } from '@headrace/flow/roles';
import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../installation.ts';

function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${min} to ${max}.`);
  };
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Each command's code is loaded only when it runs, which keeps start-up short. */
export function createProgram(finish: (exitCode: number) => void): Command {
  const program = new Command('headrace')
    .description('A visual orchestrator for data pipelines')
    .version(version())
    .option('--project <dir>', 'the project (default: this folder or ./workflows)')
    .option('--data <dir>', 'the data folder (default: <project>/.headrace)')
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();

  /** Calls the loaded function with the command's arguments, and then all of its options. */
  function action(load: () => Promise<(...args: never[]) => Promise<number>>) {
    return async function (this: Command): Promise<void> {
      finish(await (await load())(...([...this.args, this.optsWithGlobals()] as never[])));
    };
  }
  const port = new Option(
    '--port <n>',
    'the port (default: 4747, or the next that is free)',
  ).argParser(wholeNumber(0, 65_535));
  const param = new Option('--param <name=value>', 'a param; may be repeated').argParser(repeated);

  program
    .command('demo')
    .description('serve the shipped pipelines on simulated data')
    .addOption(port)
    .action(action(async () => (await import('./demo.ts')).demo));

  program
    .command('init <dir>')
    .description('make a project folder')
    .option('--example <name>', 'start from a shipped pipeline, such as nyc')
    .action(action(async () => (await import('./init.ts')).init));

  program
    .command('serve')
    .description('run the web app, the API, the scheduler and workers')
    .addOption(port)
    .option('--host <host>', 'the address to listen on', '127.0.0.1')
    .option('--workers <n>', 'how many worker processes', wholeNumber(0, 64), 1)
    .action(action(async () => (await import('./serve.ts')).serve));

  program
    .command('worker')
    .description('run one more worker')
    .option('--slots <n>', 'how many tasks it runs at once (default: 8)', wholeNumber(1, 1000))
    .option('--label <label>', 'a label that nodes can ask for; may be repeated', repeated)
    .action(action(async () => (await import('./worker.ts')).worker));

  program
    .command('check')
    .description('validate every flow')
    .action(action(async () => (await import('./check.ts')).check));

  program
    .command('upgrade')
    .description('rewrite older flows in the current format, so that they behave the same')
    .action(action(async () => (await import('./upgrade.ts')).upgrade));

  program
    .command('run <flow>')
    .description('run a flow and wait for it')
    .option('--date <date>', 'the period (default: what a tick now would be about)')
    .addOption(param)
    .option('--json', 'print the run as JSON')
    .action(action(async () => (await import('./run.ts')).run));

  program
    .command('backfill <flow>')
    .description('run a flow once for each period of a range, and wait')
    .requiredOption('--from <date>', 'the first period')
    .requiredOption('--to <date>', 'the last period, included')
    .option('--missing', 'only the periods that have not succeeded')
    .option('--parallel <n>', 'how many runs at once (default: 4)', wholeNumber(1, 100))
    .option('--dry-run', 'list the periods, and start nothing')
    .addOption(param)
    .option('--json', 'print the runs as JSON')
    .action(action(async () => (await import('./backfill.ts')).backfill));

  program
    .command('query <sql>')
    .description('read the tables')
    .addOption(new Option('--format <format>').choices(['table', 'csv', 'json']).default('table'))
    .action(action(async () => (await import('./query.ts')).query));

  program
    .command('undo <run>')
    .description("take back a run's writes to tables, and rewind its positions")
    .option('--dry-run', 'show what would change, and change nothing')
    .option('--yes', 'do not ask first, at a terminal')
    .option('--json', 'print the changes as JSON')
    .action(action(async () => (await import('./undo.ts')).undo));

  const tables = (): Promise<typeof import('./table.ts')> => import('./table.ts');
  const table = program.command('table').description("see and use a table's history");
  table
    .command('history <name>')
    .description('list its versions, newest first')
    .option('--json', 'print them as JSON')
    .action(action(async () => (await tables()).history));
  table
    .command('restore <name>')
    .description('give it the rows of an earlier version')
    .requiredOption('--to <version>', 'the version', wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .action(action(async () => (await tables()).restore));
  table
    .command('drop <name>')
    .description('remove it. "table restore" brings it back')
    .action(action(async () => (await tables()).drop));

  program
    .command('backup <dir>')
    .description('copy the history, tables and logs to a new folder')
    .action(action(async () => (await import('./backup.ts')).backup));

  program
    .command('restore <dir>')
    .description('load a backup into an empty data folder and database')
    .action(action(async () => (await import('./backup.ts')).restore));

  const team = (): Promise<typeof import('./team.ts')> => import('./team.ts');
  const secret = program.command('secret').description('manage stored secrets');
  secret
    .command('set <name>')
    .description('store the value typed or piped in')
    .action(action(async () => (await team()).setSecret));
  secret.command('list').action(action(async () => (await team()).showSecrets));
  secret.command('delete <name>').action(action(async () => (await team()).removeSecret));

  const user = program.command('user').description('manage users');
  user
    .command('add <name>')
    .description('add a user, with the password typed or piped in')
    .addOption(new Option('--role <role>').choices(ROLES).default('viewer'))
    .action(action(async () => (await team()).newUser));
  user
    .command('password <name>')
    .description('set a new password')
    .action(action(async () => (await team()).setPassword));
  user.command('list').action(action(async () => (await team()).showUsers));
  user.command('delete <name>').action(action(async () => (await team()).removeUser));

  return program;
}
