export const BIG_ID = '6193794772065480245';
export const MARKUP = '<b id="planted">East</b>';

/** A flow that writes `shop.sales`, with amounts that its param scales, and a dashboard of it. */
export const SHOP_FILES = {
  'sales.flow.yaml': `version: 1
id: sales
params:
  scale: { type: number, default: 1 }
nodes:
  rows:
    use: QuerySQL
    with:
      sql: |
        select shop, buyer::bigint as buyer, sold::timestamp as sold, amount * $scale as amount
        from (values
          ('North', ${BIG_ID}, '2024-03-30 23:30', 10),
          ('O''Hare, South', ${BIG_ID} + 1, '2024-03-31 02:30', 20),
          ('${MARKUP}', 7, '2024-04-01 00:00', 40)
        ) as sales (shop, buyer, sold, amount)
  save: { use: PutTable, from: rows, with: { table: shop.sales } }
`,
  'shop.dashboard.yaml': `version: 1
id: shop
name: Shop # a comment
filters:
  dates: { type: dates }
  shops: { type: choices, sql: select shop from shop.sales order by amount }
  buyer: { type: choice, sql: select buyer from shop.sales order by amount }
  word: { type: text }
tiles:
  # Every filter applies here
  total:
    type: number
    value: total
    unit: EUR
    sql: |
      select sum(amount) as total from shop.sales
      where sold >= $dates_start and sold < $dates_end and ($shops is null or shop in $shops)
        and ($buyer is null or buyer = $buyer) and ($word is null or contains(shop, $word))
  fixed: { type: number, value: id, sql: select ${BIG_ID} as id }
  share: { type: pie, label: shop, value: amount, sql: from shop.sales where buyer = 7 }
  course: { type: line, x: sold, y: amount, sql: from shop.sales where buyer > 7 }
  later: { type: table, sql: from shop.returns }
  places:
    { type: map, latitude: y, longitude: x, value: y, sql: "select 50 as y, 8 as x" }
`,
};
