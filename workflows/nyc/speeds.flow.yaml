version: 2
id: nyc-speeds
name: NYC speeds
description: Fetches a day of road speeds from NYC Open Data, and updates the star schema.
timezone: America/New_York
schedule:
  cron: "0 12 * * *"
  lag: 2 # the feed runs about two days behind
lateData: { periods: 7 } # a day that was missing or short is fetched again for a week

nodes:
  fetch:
    use: InvokeHTTP
    with:
      connection: nyc-open-data
      url: /resource/i4gi-tjb9.json
      query:
        $where: data_as_of >= '{{ start }}' AND data_as_of < '{{ end }}'
        $order: ":id" # without an order, pages overlap and leave gaps
        $limit: 50000
      paging: { type: offset, param: $offset }
    retry: { times: 3, wait: 5s }
    timeout: 15m

  readings:
    use: ConvertToParquet
    from: fetch
    with:
      # The API sends numbers as text, and leaves out a field that is null.
      columns:
        link_id: int
        data_as_of: timestamp
        speed: double
        id: { type: int, optional: true }
        travel_time: { type: int, optional: true }
        status: { type: int, optional: true }
        link_points: { type: text, optional: true }
        encoded_poly_line: { type: text, optional: true }
        encoded_poly_line_lvls: { type: text, optional: true }
        owner: { type: text, optional: true }
        transcom_id: { type: int, optional: true }
        borough: { type: text, optional: true }
        link_name: { type: text, optional: true }

  whole_day:
    use: CheckRows
    from: readings
    with:
      checks:
        - rowCount: { min: 1 }
          otherwise: empty
          reason: NYC Open Data has no data for {{ date }}
        - rowCount: { min: 20000 }
          otherwise: short
          reason: NYC Open Data has only part of {{ date }}

  star:
    use: RunFlow
    from: whole_day
    with: { flow: nyc-star }
