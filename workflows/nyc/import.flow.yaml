version: 2
id: nyc-import
name: NYC import
description: Loads downloaded road speeds, in any number of files, into the star schema.
timezone: America/New_York
params:
  path:
    type: path
    description: A CSV, JSON or Parquet file, a folder, or a pattern such as downloads/*.csv.

nodes:
  files:
    use: GetFile
    with: { path: "{{ params.path }}" }

  readings:
    use: ConvertToParquet
    from: files
    with:
      columns:
        link_id: int
        data_as_of:
          type: timestamp
          formats: # besides the API's ISO 8601
            - "%m/%d/%Y %I:%M:%S %p" # the portal's export
            - "%Y %b %d %I:%M:%S %p" # the portal's pages
            - "%m/%d/%Y %H:%M:%S" # the older tab-separated feed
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

  star:
    use: RunFlow
    from: readings
    with: { flow: nyc-star }
