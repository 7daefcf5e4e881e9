# Builds ptloc-tag, which needs GDAL and GMP, and no PostgreSQL. Use it through the top folder's
# targets: make tag, make install-tag, make uninstall-tag.

prefix ?= /usr/local
GDAL_CONFIG ?= gdal-config
CFLAGS ?= -O2 -g -Wall
OUT = build/tag-objects
include scripts/gmp.mk

# The filters in src/geometry are proven for operations that are rounded one by one.
OWN_FLAGS = -std=gnu11 -D_GNU_SOURCE -ffp-contract=off -fno-math-errno -DNDEBUG -Isrc $(GMP_CFLAGS) -MMD -MP
CORE := $(filter-out src/pg/% src/tag/% src/sieve/% src/tiles/%,$(wildcard src/*/*.c src/*/*/*.c))
OBJECTS := $(patsubst %.c,$(OUT)/%.o,$(sort $(wildcard src/tag/*.c)) $(sort $(CORE)))

build/ptloc-tag: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(GDAL_CONFIG) --libs) $(GMP_LIBS) -lm

$(OUT)/src/tag/%.o: OWN_FLAGS += $(patsubst -I%,-isystem %,$(shell $(GDAL_CONFIG) --cflags))
$(OUT)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(OWN_FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

ifeq ($(shell command -v $(GDAL_CONFIG))$(filter uninstall-tag,$(MAKECMDGOALS)),)
$(error GDAL's headers are missing. Install them, or set GDAL_CONFIG)
endif

tag: build/ptloc-tag

install-tag: build/ptloc-tag
	mkdir -p '$(DESTDIR)$(prefix)/bin' '$(DESTDIR)$(prefix)/share/man/man1'
	install -m 755 $< '$(DESTDIR)$(prefix)/bin'
	install -m 644 src/tag/ptloc-tag.1 '$(DESTDIR)$(prefix)/share/man/man1'

uninstall-tag:
	rm -f '$(DESTDIR)$(prefix)/bin/ptloc-tag' '$(DESTDIR)$(prefix)/share/man/man1/ptloc-tag.1'

-include $(OBJECTS:.o=.d)

.PHONY: tag install-tag uninstall-tag
