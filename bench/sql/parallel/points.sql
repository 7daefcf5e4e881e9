-- Compares on the table points, and drops it.
VACUUM ANALYZE points;
SELECT * FROM compare('locate((SELECT map FROM maps), pt)') \gset
SELECT ratio AS floor FROM compare('pt') \gset
INSERT INTO results VALUES (:'map_name', :'points', :'one', :'two', :ratio, :floor);
DROP TABLE points;
