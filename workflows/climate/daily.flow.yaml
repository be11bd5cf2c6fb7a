version: 2
id: climate-daily
name: ERA5 by day
description: Orders a day of hourly grids from the Climate Data Store, and loads them.
schedule:
  cron: "0 3 * * *"
  lag: 10
params:
  north: { type: number, default: 24 }
  west: { type: number, default: 102 }
  south: { type: number, default: 8 }
  east: { type: number, default: 112 }

nodes:
  order:
    use: InvokeHTTPJob
    with:
      connection: cds
      url: /processes/reanalysis-era5-single-levels/execution
      body:
        inputs:
          product_type: [reanalysis]
          variable:
            - 10m_u_component_of_wind
            - 10m_v_component_of_wind
            - 2m_temperature
            - 2m_dewpoint_temperature
            - mean_sea_level_pressure
            - surface_pressure
            - total_precipitation
          year: ["{{ date | date: '%Y' }}"]
          month: ["{{ date | date: '%m' }}"]
          day: ["{{ date | date: '%d' }}"]
          time:
            - "00:00"
            - "01:00"
            - "02:00"
            - "03:00"
            - "04:00"
            - "05:00"
            - "06:00"
            - "07:00"
            - "08:00"
            - "09:00"
            - "10:00"
            - "11:00"
            - "12:00"
            - "13:00"
            - "14:00"
            - "15:00"
            - "16:00"
            - "17:00"
            - "18:00"
            - "19:00"
            - "20:00"
            - "21:00"
            - "22:00"
            - "23:00"
          area:
            - "{{ params.north }}"
            - "{{ params.west }}"
            - "{{ params.south }}"
            - "{{ params.east }}"
          data_format: netcdf
          download_format: unarchived
      id: jobID
      poll:
        url: /jobs/{id}
        state: status
        done: [successful]
        failed: [failed, rejected, dismissed, deleted]
      result:
        url: /jobs/{id}/results
        link: asset.value.href
        size: asset.value.file:size
    retry: { times: 3, wait: 2m }
    timeout: 12h

  load:
    use: RunFlow
    from: order
    with: { flow: climate-load }
