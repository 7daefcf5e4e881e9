-- What is asked of the table golden. Its answers are kept, so this file must not change.
SELECT name, map, ptloc_digest(map), subdivision_hash(map), ptloc_verify(map), pt,
       locate_label(map, pt), locate_cell(map, pt),
       ARRAY(SELECT locate(map, probe)
             FROM unnest('{"(3,3)", "(1.2,1.2)", "(4.5,5.5)", "(7.5,6)", "(9,9)", "(9,1)"}'::point[])
                  AS probe)
FROM golden ORDER BY name COLLATE "C";
