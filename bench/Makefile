# The benchmarks' helpers: the floor module and three programs on CGAL. The scripts
# build them in build/bench.
MODULES = floor
PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
override with_llvm = no
include $(PGXS)

all: arrangement

arrangement locators: %: %.cpp cgal.hpp
	c++ -std=c++17 -O2 -DNDEBUG $< -o $@ -lmpfr -lgmp

conics: conics.cpp
	c++ -std=c++17 -O2 -DNDEBUG $< -o $@ -lmpfr -lgmp
