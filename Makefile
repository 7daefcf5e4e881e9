# A PGXS extension: make, make install, make installcheck. None of those installs a package.
# Neither do those of the tagger, which need GDAL and no PostgreSQL.
# The targets in SELF_CONTAINED set up whatever they need, pg_config included.

PG_CONFIG ?= pg_config
export PG_CONFIG

TAGGER = tag install-tag uninstall-tag
SELF_CONTAINED = demo psql test test-fresh test-versions test-cassert test-packages fuzz lint bench dist

HERE := $(dir $(firstword $(MAKEFILE_LIST)))
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" $(HERE)ptloc.control)

ifneq ($(filter-out $(TAGGER) $(SELF_CONTAINED),$(or $(MAKECMDGOALS),all)),)

in_tree = $(sort $(patsubst $(HERE)%,%,$(wildcard $(addprefix $(HERE),$(1)))))

EXTENSION = ptloc ptloc_postgis
MODULE_big = ptloc
OBJS := $(patsubst %.c,%.o,$(filter-out src/tag/%,$(call in_tree,src/*/*.c src/*/*/*.c)))
DATA = $(call in_tree,sql/extension/*--*--*.sql)
DATA_built = $(EXTENSION:%=build/%--$(EXTVERSION).sql)
EXTRA_CLEAN = $(OBJS:.o=.d)

# Assertions are on if the server's own are. ASSERTIONS=yes or ASSERTIONS=no overrides that.
ifndef ASSERTIONS
ASSERTIONS := $(shell grep -qs 'define USE_ASSERT_CHECKING 1' \
	$(shell $(PG_CONFIG) --includedir-server)/pg_config.h && echo yes || echo no)
endif

include $(HERE)scripts/gmp.mk

# The filters in src/geometry are proven for operations that are rounded one by one.
PG_CPPFLAGS = -I$(HERE)src $(GMP_CFLAGS) -MMD -MP $(if $(filter yes,$(ASSERTIONS)),,-DNDEBUG)
PG_CFLAGS = -std=gnu11 -ffp-contract=off -fno-math-errno -fvisibility=hidden \
	-Wno-declaration-after-statement
SHLIB_LINK = $(GMP_LIBS) -lm

# PGXS would compile bitcode for the JIT with flags of its own, without the ones above.
override with_llvm = no

# The test setup comes first. Those named postgis* run only where PostGIS is installed.
HAS_POSTGIS := $(wildcard $(shell $(PG_CONFIG) --sharedir)/extension/postgis.control)
TESTS := $(basename $(notdir $(call in_tree,sql/*.sql)))
REGRESS = setup $(filter-out setup $(if $(HAS_POSTGIS),,postgis%),$(TESTS))
REGRESS_OPTS = --encoding=UTF8 --no-locale

PGXS := $(shell $(PG_CONFIG) --pgxs)
ifeq ($(wildcard $(PGXS)),)
$(error PostgreSQL's server headers are missing. Install them, or set PG_CONFIG)
endif
include $(PGXS)

build/ptloc--$(EXTVERSION).sql: $(call in_tree,sql/extension/[0-9]*.sql)
build/ptloc_postgis--$(EXTVERSION).sql: sql/extension/postgis.sql

# A script is its parts, and then the overloads that the table in C gives it.
OVERLOADS = $(HERE)src/pg/functions/overloads.h $(HERE)sql/extension/overloads.awk
$(DATA_built): build/%--$(EXTVERSION).sql: $(OVERLOADS)
	@mkdir -p $(@D)
	cat $(filter %.sql,$^) > $@
	$(CC) -E -P -DLIST_OVERLOADS -x c $(filter %.h,$^) | \
		awk -v extension=$* -f $(filter %.awk,$^) >> $@
.DELETE_ON_ERROR:

# A change of ASSERTIONS compiles everything again.
$(OBJS): build/assertions-$(ASSERTIONS)
build/assertions-$(ASSERTIONS):
	@mkdir -p $(@D)
	@rm -f build/assertions-*
	@touch $@

# A build outside the tree starts without the folders.
$(OBJS): | object-folders
object-folders:
	@mkdir -p $(sort $(dir $(OBJS)))
.PHONY: object-folders

-include $(OBJS:.o=.d)

endif

$(TAGGER):
	@$(MAKE) --no-print-directory -C $(HERE) -f src/tag/Makefile $@

demo:
	@scripts/demo.sh

psql:
	@scripts/demo.sh --psql

test:
	@test/run.sh

test-versions:
	@test/versions.sh

test-fresh:
	@test/debian/fresh.sh

test-cassert:
	@test/debian/cassert.sh

test-packages:
	@test/debian/packages.sh

fuzz:
	@test/fuzz/run.sh 600

lint:
	@test/lint.sh

bench:
	@bench/statements.sh
	@bench/run.sh
	@bench/parallel.sh

# The last commit, as a tarball for packagers and a zip file for PGXN.
dist:
	@mkdir -p build
	git archive --prefix=ptloc-$(EXTVERSION)/ -o build/ptloc-$(EXTVERSION).tar.gz HEAD
	git archive --prefix=ptloc-$(EXTVERSION)/ -o build/ptloc-$(EXTVERSION).zip HEAD

.PHONY: $(TAGGER) $(SELF_CONTAINED)
