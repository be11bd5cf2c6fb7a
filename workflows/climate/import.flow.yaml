version: 2
id: climate-import
name: ERA5 import
description: Loads downloaded ERA5 grids.
params:
  path:
    type: path
    description: A NetCDF or zip file, a folder, or a pattern such as downloads/*.nc.

nodes:
  files:
    use: GetFile
    with: { path: "{{ params.path }}" }

  load:
    use: RunFlow
    from: files
    with: { flow: climate-load }
