version: 2
id: flights-import
name: Flights import
description: Loads downloaded on-time files, in either of the Bureau's layouts.
params:
  path:
    type: path
    description: A CSV or zip file, a folder, or a pattern such as downloads/*.zip.

nodes:
  files:
    use: GetFile
    with: { path: "{{ params.path }}" }

  csv:
    use: UnpackContent
    description: The Bureau's zips hold a readme too.
    from: files
    with: { match: "*.csv" }

  load:
    use: RunFlow
    from: csv
    with: { flow: flights-load }
