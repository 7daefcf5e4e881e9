/*
 * The table of other formats that users have, and what to do with each.
 *
 * The first row that fits wins, so a special case stands before the general one. A remedy calls
 * the user's file "in", and ends with something that ptloc reads.
 */
#include "format/foreign.h"

#include "base/vector.h"
#include "format/sniff.h"

/* The number of bytes at the start in which a row's `contains` is sought. */
#define HEAD_BYTES 2048

#define EXPECTED_SHAPE (EXPECTED_TEXT_SHAPE | EXPECTED_BINARY_SHAPE)

/* This joins the values of Expected once the data has been decoded from hexadecimal digits. */
#define WAS_HEX 8U

/* A format fits if all that its row gives holds. Words are in upper case, and match in any. */
typedef struct Format {
    const char *name;
    const char *remedy;
    const char *magic; /* exact bytes, at `offset` */
    size_t magic_length;
    size_t offset;
    const char *starts; /* the first characters, where a space stands for any white space or none */
    const char *contains;
    bool (*test)(Scanner data);
    unsigned only_for; /* the readers to which the format is foreign; 0 for all */
} Format;

#define MAGIC(bytes) .magic = (bytes), .magic_length = sizeof(bytes) - 1
#define XML(word) .starts = "<", .contains = (word)
#define ZIP MAGIC("PK\3\4")
#define SQLITE MAGIC("SQLite format 3\0")

#define THEN_READ ", and read the result with ptloc_features."
#define UNPACK(command) "Unpack it with \"" command "\"" THEN_READ
#define CONVERT(source) "Convert it with \"ogr2ogr out.geojson " source "\"" THEN_READ
#define CONVERT_LAYER(file)                                                                        \
    "List its layers with \"ogrinfo " file "\", convert one with \"ogr2ogr out.geojson " file      \
    " LAYER\"" THEN_READ
#define CONVERT_SHAPEFILE                                                                          \
    "With the .shp, .shx, .dbf and .prj files in one folder, run \"ogr2ogr out.geojson "           \
    "in.shp\"" THEN_READ
#define POLYGONIZE                                                                                 \
    "Turn its regions into polygons with \"gdal_polygonize.py in.tif out.geojson\"" THEN_READ
#define AS_CSV                                                                                     \
    "Save the sheet as CSV, load that with COPY, and pass the column that has the shapes."
#define FIND_VECTORS "Get the data that it was drawn from, as GeoJSON."
#define FETCH_AGAIN "Open it to read the cause, correct the request, and download the data again."
#define PASS_CONTENT                                                                               \
    "Pass the file's content: pg_read_binary_file(path) on the server, or lo_get(oid) after "      \
    "psql's \\lo_import."
#define AS_SHAPE "It is one shape, which needs no ptloc_features: pass it to ptloc_agg or locate."
#define UNQUOTE "Take the JSON out of the string, as in doc::jsonb #>> '{}'."
#define FIND_RAW                                                                                   \
    "Download the data itself, by the page's link to the raw file. The site may want a login."
#define FROM_ORACLE "In Oracle, select SDO_UTIL.TO_WKTGEOMETRY(geom)."
#define CAST_BOX "Cast it to geometry, as in ST_Extent(geom)::geometry."
#define STRINGIFY "Write it with json.dumps or JSON.stringify."
#define UNCOMMENT "Remove the comments, and any JavaScript around the JSON."
#define LOAD_AS_CSV "Load its file with COPY and FORMAT csv, which removes the extra quotes."

static const Format formats[] = {
    /* Archives and compressed files. */
    {"a gzip file", UNPACK("gunzip"), MAGIC("\x1F\x8B")},
    {"a bzip2 file", UNPACK("bunzip2"), MAGIC("BZh"), .contains = "1AY&SY"},
    {"an xz file", UNPACK("unxz"), MAGIC("\xFD\x37zXZ")},
    {"a Zstandard file", UNPACK("unzstd"), MAGIC("\x28\xB5\x2F\xFD")},
    {"an LZ4 file", UNPACK("unlz4"), MAGIC("\x04\x22\x4D\x18")},
    {"a 7-Zip archive", UNPACK("7z x"), MAGIC("7z\xBC\xAF\x27\x1C")},
    {"a RAR archive", UNPACK("unrar x"), MAGIC("Rar!\x1A\x07")},
    {"a tar archive", UNPACK("tar -xf"), MAGIC("ustar\0"), .offset = 257},
    {"a tar archive", UNPACK("tar -xf"), MAGIC("ustar  \0"), .offset = 257},
    {"a KMZ file", CONVERT_LAYER("in.kmz"), ZIP, .contains = "DOC.KML"},
    {"an Office document", AS_CSV, ZIP, .contains = "[CONTENT_TYPES].XML"},
    {"an Office document", AS_CSV, ZIP, .contains = "OASIS.OPENDOCUMENT"},
    {"an Office document", AS_CSV, MAGIC("\xD0\xCF\x11\xE0")},
    {"a zip archive",
     "Unpack it with \"unzip\". If it holds a shapefile or the like, convert that with \"ogr2ogr "
     "out.geojson in.shp\"" THEN_READ,
     ZIP},

    /* Binary files of geographic data. */
    {"a shapefile's .shp or .shx", CONVERT_SHAPEFILE, MAGIC("\0\0\x27\x0A\0\0\0\0")},
    {"a dBase table, such as a shapefile's .dbf", CONVERT_SHAPEFILE, .test = sniff_dbase},
    {"a GeoPackage", CONVERT_LAYER("in.gpkg"), SQLITE, .contains = "GPKG"},
    {"an MBTiles file", CONVERT_LAYER("in.mbtiles"), SQLITE, .contains = "MPBX"},
    {"an SQLite database", CONVERT_LAYER("in.sqlite"), SQLITE},
    {"a FlatGeobuf file", CONVERT("in.fgb"), MAGIC("fgb\3fgb")},
    {"a Parquet file",
     "In Python, run geopandas.read_parquet('in.parquet').to_file('out.geojson')" THEN_READ,
     MAGIC("PAR1")},
    {"an Arrow or Feather file",
     "In Python, run geopandas.read_feather('in.arrow').to_file('out.geojson')" THEN_READ,
     MAGIC("ARROW1")},
    {"an OpenStreetMap PBF file", CONVERT("in.osm.pbf multipolygons"), MAGIC("\n\tOSMHeader"),
     .offset = 4},
    {"a MapInfo .map file", CONVERT("in.tab"), MAGIC("\xB2\x57\x87\x02"), .offset = 256},
    {"an AutoCAD drawing", "Save it as DXF, run \"ogr2ogr out.geojson in.dxf\"" THEN_READ,
     MAGIC("AC10"), .test = sniff_binary},
    {"a TIFF or GeoTIFF raster", POLYGONIZE, MAGIC("II*\0")},
    {"a TIFF or GeoTIFF raster", POLYGONIZE, MAGIC("MM\0*")},
    {"a TIFF or GeoTIFF raster", POLYGONIZE, MAGIC("II+\0")},
    {"a TIFF or GeoTIFF raster", POLYGONIZE, MAGIC("MM\0+")},
    {"a PMTiles file", FIND_VECTORS, MAGIC("PMTiles\3")},
    {"a PNG image", FIND_VECTORS, MAGIC("\x89PNG")},
    {"a JPEG image", FIND_VECTORS, MAGIC("\xFF\xD8\xFF")},
    {"a PDF document", FIND_VECTORS, MAGIC("%PDF-")},

    /* Single geometries as other databases store them. */
    {"a GeoPackage geometry",
     "Its WKB is substr(blob, (ARRAY[9, 41, 57, 57, 73])[get_byte(blob, 3) / 2 % 8 + 1]).",
     MAGIC("GP\0")},
    {"a SpatiaLite geometry", "In SpatiaLite, select AsBinary(geom) or AsText(geom).",
     .test = sniff_spatialite_blob},
    {"a SQL Server geometry or geography",
     "In SQL Server, select geom.STAsBinary() or geom.STAsText().", .test = sniff_sql_server_blob},
    {"a MySQL geometry", "Its WKB is substr(blob, 5), after the SRID.", .test = sniff_mysql_blob},
    {"an Oracle SDO_GEOMETRY", FROM_ORACLE, .starts = "SDO_GEOMETRY ("},
    {"an Oracle SDO_GEOMETRY", FROM_ORACLE, .starts = "MDSYS.SDO_GEOMETRY"},
    {"a PostGIS box", CAST_BOX, .starts = "BOX ("},
    {"a PostGIS box", CAST_BOX, .starts = "BOX3D ("},

    /* XML. */
    {"a GeoSPARQL literal",
     "Remove the coordinate system before the WKT, as in split_part(shape, '>', 2), and check "
     "that longitude comes first.",
     .starts = "<HTTP"},
    {"a web page", FIND_RAW, XML("<HTML")},
    {"a web page", FIND_RAW, XML("<!DOCTYPE HTML")},
    {"a service's error report", FETCH_AGAIN, XML("EXCEPTIONREPORT")},
    {"a service's error report", FETCH_AGAIN, XML("<ERROR>")},
    {"a service's list of capabilities",
     "Ask a WFS for one layer, with request=GetFeature and outputFormat=application/json.",
     XML("_CAPABILITIES")},
    {"KML", CONVERT_LAYER("in.kml"), XML("<KML")},
    {"GPX", CONVERT_LAYER("in.gpx"), XML("<GPX")},
    {"OpenStreetMap XML", CONVERT("in.osm multipolygons"), XML("<OSM")},
    {"an SVG image", FIND_VECTORS, XML("<SVG")},
    {"a QGIS project or style", "Export the layer from QGIS as GeoJSON" THEN_READ, XML("<QGIS")},
    {"an XML schema", CONVERT("in.gml"), XML("<XS:SCHEMA")},
    {"GML", CONVERT("in.gml"), XML("FEATURECOLLECTION")},
    {"a GML geometry", "Read it with PostGIS's ST_GeomFromGML.", .starts = "<GML:"},
    {"GML", CONVERT("in.gml"), XML("OPENGIS.NET/GML")},
    {"a KML geometry", "Read it with PostGIS's ST_GeomFromKML.", XML("<COORDINATES>")},
    {"XML", "If it holds shapes, try \"ogr2ogr out.geojson in.xml\"" THEN_READ, XML(">")},

    /* Stand-ins for the data. */
    {"a Git LFS pointer", "Fetch the file itself, with \"git lfs pull\" in its repository.",
     .starts = "VERSION HTTPS://GIT-LFS"},
    {"a URL", "Download the file. " PASS_CONTENT, .starts = "HTTP://"},
    {"a URL", "Download the file. " PASS_CONTENT, .starts = "HTTPS://"},
    {"an HTTP response with its headers",
     "Download it again without them, as curl does without -i.", .starts = "HTTP/"},
    {"a service's error report", FETCH_AGAIN, .test = sniff_http_status},
    {"a file's name", PASS_CONTENT, .test = sniff_file_name},

    /* What ptloc reads, but in a wrapping or by another function. */
    {"GeoJSON or WKT", "Pass the bytea itself, without a cast to text.", .test = sniff_wkt_or_json,
     .only_for = WAS_HEX},
    {"WKT", AS_SHAPE, .test = sniff_wkt, .only_for = EXPECTED_DOCUMENT},
    {"WKB", AS_SHAPE, .test = sniff_wkb, .only_for = EXPECTED_DOCUMENT},
    {"WKB in base64", "Pass decode(shape, 'base64') as a shape.", .test = sniff_base64_wkb},
    {"the text of a map", "Cast it to subdivision.", .starts = "PTLOC ("},
    {"WKT in quotes", "Keep what is between them, as in substring(shape FROM '\\w[^\"'']*').",
     .test = sniff_quoted_wkt},
    {"JSON with doubled quotes", LOAD_AS_CSV, .starts = "\"{ \"\""},
    {"JSON with doubled quotes", "Make them single, as in replace(doc, '\"\"', '\"').",
     .starts = "{ \"\"TYPE"},
    {"JSON encoded twice", UNQUOTE, .starts = "\"{"},
    {"JSON encoded twice", UNQUOTE, .starts = "\"["},
    {"JSON with escaped quotes", "Remove the escapes, as in ('\"' || doc || '\"')::jsonb #>> '{}'.",
     .starts = "{ \\\""},
    {"a Python or JavaScript literal", STRINGIFY, .starts = "{ '"},
    {"a Python or JavaScript literal", STRINGIFY, .starts = "{ TYPE :"},
    {"JavaScript", "Keep only the JSON in it, as in substring(doc FROM '[{[].*[]}]').",
     .test = sniff_javascript},
    {"a block of Markdown", "Remove its first and last lines, which have the backticks.",
     .starts = "```"},
    {"text that starts with a comment", UNCOMMENT, .starts = "//"},
    {"text that starts with a comment", UNCOMMENT, .starts = "/*"},
    {"a JSON array", DOCUMENT_HINT, .starts = "[ {", .only_for = EXPECTED_SHAPE},
    {"a JSON sequence", DOCUMENT_HINT, .starts = "\x1E {", .only_for = EXPECTED_SHAPE},
    {"a bare array of coordinates", COORDINATES_HINT, .test = sniff_coordinate_array,
     .only_for = EXPECTED_SHAPE},

    /* Other text. */
    {"a coordinate system, such as a shapefile's .prj", CONVERT_SHAPEFILE,
     .test = sniff_coordinate_system},
    {"a MapInfo table", CONVERT("in.tab"), .starts = "!TABLE"},
    {"a MapInfo MIF file", CONVERT("in.mif"), .starts = "VERSION", .contains = "COLUMNS"},
    {"a DXF drawing", CONVERT("in.dxf"), .starts = "0 SECTION"},
    {"a DXF drawing", CONVERT("in.dxf"), .starts = "999", .contains = "SECTION"},
    {"a CSV table",
     "Load it into a table with COPY, and pass the column of shapes, or point(x, y).",
     .test = sniff_csv},
};

static bool starts_with(Scanner text, const char *pattern)
{
    scanner_peek(&text);
    for (; *pattern; pattern++) {
        if (*pattern == ' ')
            scanner_peek(&text);
        else if (text.cursor == text.end ||
                 (is_letter(*text.cursor) ? *text.cursor & ~' ' : *text.cursor) != *pattern)
            return false;
        else
            text.cursor++;
    }
    return true;
}

static bool head_contains(Scanner text, const char *pattern)
{
    text.end = text.cursor + MINIMUM(text.end - text.cursor, HEAD_BYTES);
    for (; !scanner_at_end(&text); text.cursor++) {
        if (starts_with(text, pattern))
            return true;
    }
    return false;
}

static bool fits(const Format *format, Scanner data)
{
    if (format->magic &&
        ((size_t)(data.end - data.start) < format->offset + format->magic_length ||
         memcmp(data.start + format->offset, format->magic, format->magic_length) != 0))
        return false;
    return (!format->starts || starts_with(data, format->starts)) &&
           (!format->contains || head_contains(data, format->contains)) &&
           (!format->test || format->test(data));
}

static const Format *find_format(const char *bytes, size_t size, unsigned expected)
{
    if (size == 0)
        return NULL;
    Scanner data = scanner_make(bytes, size, "", "");

    scanner_peek(&data);
    for (const Format *format = formats; format < formats + COUNT_OF(formats); format++) {
        host_check_interrupt();
        if ((!format->only_for || (format->only_for & expected)) && fits(format, data))
            return format;
    }
    return NULL;
}

/* The bytes that a text of hexadecimal digits stands for. Any other text gives none. */
static Bytes decode_hex(Scanner text)
{
    Bytes bytes = {0};

    if (!scanner_take_prefix(&text, "\\X"))
        scanner_take_prefix(&text, "0X");
    for (; text.end - text.cursor >= 2; text.cursor += 2) {
        unsigned char high = (unsigned char)text.cursor[0];
        unsigned char low = (unsigned char)text.cursor[1];

        if (!is_hex_digit(high) || !is_hex_digit(low))
            break;
        check_interrupt_at(bytes.count);
        vector_push(&bytes, (char)(hex_value(high) << 4 | hex_value(low)));
    }
    if (!scanner_at_end(&text))
        bytes.count = 0;
    return bytes;
}

/* Digits in a bytea are foreign even if they are WKB, which only the readers of text take so. */
static const Format *find_format_in_hex(Scanner text, Expected expected)
{
    Bytes bytes = decode_hex(text);
    const Format *format = find_format(
        bytes.items, bytes.count,
        WAS_HEX | (expected == EXPECTED_TEXT_SHAPE ? EXPECTED_TEXT_SHAPE : EXPECTED_DOCUMENT));

    vector_free(&bytes);
    return format;
}

void foreign_report(const void *data, size_t size, Expected expected, Fault fault,
                    const char *subject)
{
    const char *wanted = expected == EXPECTED_DOCUMENT ? "a GeoJSON or TopoJSON document"
                                                       : "a shape that ptloc reads";
    const Format *format = find_format(data, size, expected);
    Bytes hint = {0};

    if (format)
        host_fail(fault, format->remedy, "%s is %s, not %s", subject, format->name, wanted);
    format = size ? find_format_in_hex(scanner_make(data, size, "", ""), expected) : NULL;
    if (!format)
        return;
    if (format->only_for != WAS_HEX)
        bytes_add_text(&hint, "Turn the digits into bytes with decode(digits, 'hex'). ");
    bytes_add(&hint, format->remedy, strlen(format->remedy) + 1);
    host_fail(fault, hint.items, "%s is %s in hexadecimal, not %s", subject, format->name, wanted);
}
