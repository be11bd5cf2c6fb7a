export interface Template {
  title: string;
  about: string;
  /** A whole flow, whose id and name are replaced. Each runs as it is, with no outside host. */
  source: string;
}

const HEAD = 'version: 2\nid: new\nname: New\n';

const ORDERS = `  orders:
    use: QuerySQL
    description: Simulated orders. Put an InvokeHTTP or a GetFile, and a ConvertToParquet, here.
    with:
      sql: |
        select
          n as id,
          ['north', 'south', 'harbour'][n % 3 + 1] as shop,
          (hash(n, $date) % 100)::int - 4 as amount,
          $date as day
        from range(500) as numbers(n)
`;

export const TEMPLATES: Template[] = [
  { title: 'Blank', about: 'An empty canvas.', source: `${HEAD}nodes: {}\n` },
  {
    title: 'Daily totals',
    about: 'Sums simulated orders into a table. Running a day again replaces that day.',
    source: `${HEAD}nodes:
${ORDERS}  totals:
    use: QuerySQL
    from: orders
    with:
      sql: |
        select day, shop, count(*) as orders, sum(amount)::bigint as total
        from orders
        group by all
  save:
    use: PutTable
    from: totals
    with:
      table: example.daily_totals
      mode: replace-partitions
      partitionBy: [day]
`,
  },
  {
    title: 'Checked load',
    about: 'Upserts the good rows, and sets the bad ones aside in another table.',
    source: `${HEAD}nodes:
${ORDERS}  checked:
    use: CheckRows
    from: orders
    with:
      checks:
        - unique: [id]
        - sql: amount > 0
          otherwise: reject
          reason: not a sale
  save:
    use: PutTable
    from: checked
    with:
      table: example.orders
      mode: upsert
      keys: [day, id]
      partitionBy: [day]
  set_aside:
    use: PutTable
    from: checked.rejected
    with:
      table: example.rejected_orders
      mode: replace-period
  report:
    use: LogMessage
    after: [save, set_aside]
    with:
      message: "Loaded {{ nodes.checked.rows }} orders for {{ date }}"
`,
  },
  {
    title: 'CSV export',
    about: "Writes a query's rows to a file for each day, with the least amount as a param.",
    source: `${HEAD}params:
  least: { type: integer, default: 50 }
nodes:
${ORDERS}  large:
    use: QuerySQL
    from: orders
    with:
      sql: select * from orders where amount >= $least order by amount desc
  export:
    use: PutFile
    from: large
    with:
      path: "exports/large-orders-{{ date }}.csv"
`,
  },
];
