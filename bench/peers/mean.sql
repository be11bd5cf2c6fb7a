select avg(speed) as mean from read_csv($csv)
