"""Counts points by zone with GeoPandas, and prints the seconds and the number of pairs.

Usage: sjoin.py ZONES.tsv POINTS.tsv. Reading the files is not timed.
"""

import sys
import time

import geopandas
import pandas


def main() -> None:
    shapes = pandas.read_csv(sys.argv[1], sep="\t", names=["id", "wkb"])
    places = pandas.read_csv(sys.argv[2], sep="\t", names=["x", "y"], float_precision="round_trip")
    zones = geopandas.GeoDataFrame(shapes[["id"]], geometry=geopandas.GeoSeries.from_wkb(shapes.wkb))
    points = geopandas.GeoDataFrame(geometry=geopandas.points_from_xy(places.x, places.y))

    # With the zones on the left, those are prepared and the points get the tree, which is the faster way.
    started = time.perf_counter()
    counts = geopandas.sjoin(zones, points, predicate="intersects").groupby("id").size()
    print(time.perf_counter() - started, counts.sum(), sep="\t")


if __name__ == "__main__":
    main()
