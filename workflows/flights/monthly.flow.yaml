version: 2
id: flights-monthly
name: Flights by month
description: Fetches a month of flights from an API that is paged by offset and limit.
period: month
schedule:
  cron: "0 6 5 * *"

nodes:
  fetch:
    use: InvokeHTTP
    with:
      connection: flights-api
      url: /flights
      query:
        year: "{{ date | date: '%Y' }}"
        month: "{{ date | date: '%-m' }}"
        limit: 50000
      paging:
        type: offset
        records: data
        until: { path: status, is: complete }
    retry: { times: 3, wait: 30s }
    timeout: 1h

  load:
    use: RunFlow
    from: fetch
    with:
      flow: flights-load
      params: { records: data }
