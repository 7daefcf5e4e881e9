# The benchmark's two helpers, the floor module and CGAL's arrangement.
# run.sh builds them in build/bench.
MODULES = floor
PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
override with_llvm = no
include $(PGXS)

all: arrangement

arrangement: arrangement.cpp
	c++ -std=c++17 -O2 -DNDEBUG $< -o $@ -lmpfr -lgmp
