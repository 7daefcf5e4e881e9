/* Tests for the formats that no fixed signature marks. Each takes any bytes, and never fails. */
#ifndef PTLOC_FORMAT_SNIFF_H
#define PTLOC_FORMAT_SNIFF_H

#include "format/scanner.h"

/* A binary test looks at all of the scanner's text, and any other starts at its cursor. */
bool sniff_binary(Scanner data);
bool sniff_dbase(Scanner data);
bool sniff_spatialite_blob(Scanner data);
bool sniff_sql_server_blob(Scanner data);
bool sniff_mysql_blob(Scanner data);
bool sniff_wkb(Scanner data);

bool sniff_wkt(Scanner text);
bool sniff_wkt_or_json(Scanner text);
bool sniff_quoted_wkt(Scanner text);
bool sniff_coordinate_array(Scanner text);
bool sniff_coordinate_system(Scanner text);
bool sniff_javascript(Scanner text);
bool sniff_http_status(Scanner text);
bool sniff_file_name(Scanner text);
bool sniff_base64_wkb(Scanner text);
bool sniff_csv(Scanner text);

#endif
