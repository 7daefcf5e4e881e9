-- Times :query once, as the rival :rival of the job :job, in a new connection with nothing cached.
\ir ../joins/connect.sql
INSERT INTO times (layer, job, rival, seconds) SELECT :'map_name', :'job', :'rival', seconds(:'query');
