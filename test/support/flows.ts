export const SALES_CSV = 'shop,amount\nnorth,10\nnorth,5\n"south, east",7\n';

export const SALES_FLOW = `version: 1
id: daily-sales
name: Daily sales
timezone: Europe/Berlin
schedule:
  cron: "0 12 * * *"
  lag: 2
params:
  path: { type: string, default: sales.csv }
nodes:
  file:
    use: GetFile
    with: { path: "{{ params.path }}" }
  sales:
    use: ConvertToParquet
    from: file
  totals:
    use: QuerySQL
    from: sales
    with:
      sql: select shop, $date as day, sum(amount) as total from sales group by shop
  save:
    use: PutTable
    from: totals
    with: { table: shop.totals, partitionBy: [day], mode: replace-partitions }
  note:
    use: LogMessage
    after: save
    with: { message: "Loaded {{ nodes.save.rows }} rows for {{ date }}" }
  export:
    use: ExecuteCommand
    after: save
    with: { command: [./export.sh, "{{ date }}"] }
    retry: { times: 3, wait: 2m }
    timeout: 10m
layout: { file: [0, 0] }
`;

export const SALES_FILES = {
  'sales.flow.yaml': SALES_FLOW,
  'sales.csv': SALES_CSV,
  'export.sh': '#!/bin/sh\necho "$1" >> exported.txt\n',
};

/** The text of a flow file. JSON is YAML too. */
export const flowFile = (id, nodes, rest = {}) =>
  JSON.stringify({ version: 1, id, ...rest, nodes }, null, 1);

export const shell = (script) => ({
  use: 'ExecuteCommand',
  with: { command: ['sh', '-c', script] },
});

/** A command that makes the file `started` and then waits, with the project's folder in its name. */
export const HANGING = shell('touch started; exec sh -c "sleep 600; :" "$PWD/hanging"');
