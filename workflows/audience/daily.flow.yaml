version: 2
id: audience-daily
name: Audience by day
description: Loads yesterday's page-view logs from audience/logs/<date>.
schedule:
  cron: "0 2 * * *"

nodes:
  import:
    use: RunFlow
    with:
      flow: audience-import
      params: { path: "audience/logs/{{ date }}" }
