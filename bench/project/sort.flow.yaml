version: 2
id: sort
description: Sorts whole readings, which takes more memory than the benchmark allows.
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
      columns:
        link_id: int
        data_as_of: { type: timestamp, formats: ["%m/%d/%Y %I:%M:%S %p"] }
        speed: double
        link_points: text
        encoded_poly_line: text
        link_name: text
  sorted:
    use: QuerySQL
    from: readings
    with: { sql: "from readings order by speed, data_as_of, link_id" }
  save:
    use: PutTable
    from: sorted
    with: { table: bench.result, mode: replace }
