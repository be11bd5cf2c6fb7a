version: 2
id: mean
params:
  path: { type: path }
nodes:
  file:
    use: GetFile
    with: { path: "{{ params.path }}" }
  readings:
    use: ConvertToParquet
    from: file
    with:
      columns: { speed: double }
  mean:
    use: QuerySQL
    from: readings
    with: { sql: select avg(speed) as mean from readings }
  save:
    use: PutTable
    from: mean
    with: { table: bench.result, mode: replace }
