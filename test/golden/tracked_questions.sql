-- Asks the tracked tables, then removes rows. These must cancel what an earlier release put in the tiles.
CREATE TEMP VIEW answers AS
SELECT source::text, ptloc_verify_tracked(source),
       (SELECT string_agg(coalesce(locate_label_in(source, x, y), '-'), ' ' ORDER BY n)
        FROM unnest('{1,5,7,9.5,11,180,45}'::float8[], '{1,5,2,9.5,5,0,89}'::float8[]) WITH ORDINALITY AS p (x, y, n))
FROM ptloc_tracked ORDER BY 1;

TABLE answers;
DELETE FROM tracked.squares WHERE id IN (0, 4);
DELETE FROM tracked.discs WHERE id IN ('A', 'E');
DELETE FROM tracked.globe WHERE id IN (1, 3);
DELETE FROM tracked.wrapped WHERE id IN (2, 3);
TABLE answers;
