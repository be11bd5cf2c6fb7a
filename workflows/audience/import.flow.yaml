version: 2
id: audience-import
name: Audience import
description: Loads a folder of page-view logs, and renews the tables of the days that it touches.
concurrency: 1 # the tables are made from the stored views, so runs must take turns
params:
  path:
    type: path
    description: A folder that holds the folders PC and MB.
  profiles:
    type: path
    default: audience/profiles.csv
    description: A file with the columns user_id, gender and age.

nodes:
  pc_files:
    use: GetFile
    with: { path: "{{ params.path }}/PC/**" }

  pc:
    use: ConvertToParquet
    from: pc_files
    with:
      format: log
      maxRejectedPercent: 50 # short lines are usual, and go to the "rejected" port
      columns:
        time: { type: timestamp, position: 1 }
        browser: { type: text, position: 3 }
        os: { type: text, position: 5 }
        location: { type: text, position: 8 }
        domain: { type: text, position: 9 }
        path: { type: text, position: 12 }
        user_id: { type: text, position: 14 }
        category: { type: text, position: 24 }

  mobile_files:
    use: GetFile
    with: { path: "{{ params.path }}/MB/**" }

  mobile:
    use: ConvertToParquet
    from: mobile_files
    with:
      format: log
      maxRejectedPercent: 50 # short lines are usual, and go to the "rejected" port
      columns:
        time: { type: timestamp, position: 1 }
        browser: { type: text, position: 3 }
        os: { type: text, position: 5 }
        location: { type: text, position: 8 }
        domain: { type: text, position: 9 }
        path: { type: text, position: 12 }
        user_id: { type: text, position: 14 }
        category: { type: text, position: 24 }

  lines:
    use: QuerySQL
    from: [pc, mobile]
    with:
      sql: |
        select * replace (ltrim(user_id, '[') as user_id)
        from (select *, 'PC' as device from pc union all select *, 'MB' from mobile)

  checked:
    use: CheckRows
    from: lines
    with:
      checks:
        - notNull: [time]
          otherwise: reject
        - sql: user_id similar to '-?\d+' and try_cast(user_id as bigint) is not null
          otherwise: reject
          reason: the user id is not a 64-bit number

  profile_file:
    use: GetFile
    with: { path: "{{ params.profiles }}" }

  profile_rows:
    use: ConvertToParquet
    from: profile_file
    with:
      columns:
        user_id: { type: bigint, aliases: [guid] }
        gender: int
        age: { type: int, aliases: [age_group] }

  profiles:
    use: CheckRows
    from: profile_rows
    with:
      checks:
        - unique: [user_id]

  views:
    use: QuerySQL
    from: [checked, profiles]
    with:
      sql: { file: audience/sql/views.sql }

  save:
    use: PutTable
    description: By source too, so that lines logged after midnight replace no other folder's.
    from: views
    with: { table: audience.views, partitionBy: [day, source], mode: replace-partitions }

  days:
    use: QuerySQL
    from: views
    after: save
    with: { sql: select distinct day as date from views }

  tables:
    use: RunFlow
    from: days
    with: { flow: audience-tables, forEachRow: true }
