-- Checks the table source, which ptloc_features read for the map named :map_name, against the
-- table gdal, which ogr2ogr read from the same file.
\ir settings.sql
SET search_path = layer, public;

CREATE FUNCTION polygon_bytes(geom geometry) RETURNS bytea[] LANGUAGE sql AS $$
    SELECT ARRAY(SELECT ST_AsBinary(ST_Force2D(part.geom), 'NDR')
                 FROM ST_Dump(geom) AS part ORDER BY path)
$$;

SELECT format('%s %s: ptloc_features and GDAL read the same %s for %s features',
              CASE WHEN bool_and(agrees) THEN 'ok' ELSE 'not ok' END, :'map_name', subject, count(*))
       || coalesce('; not at feature ' || min(n) FILTER (WHERE NOT agrees), '')
FROM source FULL JOIN gdal USING (n),
     LATERAL (SELECT to_jsonb(gdal) - 'n' - 'geom' AS fields OFFSET 0) AS attributes,
     LATERAL (VALUES
         ('rows', source.n IS NOT NULL AND gdal.n IS NOT NULL),
         ('ids and properties',
          (source.id, properties) IS NOT DISTINCT FROM (fields->>'id', fields - 'id')),
         ('coordinates, bit for bit,',
          polygon_bytes(ST_GeomFromEWKB(shape)) = polygon_bytes(gdal.geom))
     ) AS comparison(subject, agrees)
GROUP BY subject
ORDER BY subject;
