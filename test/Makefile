# Builds the C tests against the shipped core, without the server, under ASan and UBSan.
# From the top folder: make -f test/Makefile [build/test/unit/FOLDER/NAME]
#
# Each file in test/unit is a program, and so is each folder of test/property. test/growth is one
# too. It has its own objects, which count their steps and have no sanitizers or assertions.

OUT = build/test
SANITIZE = -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
CFLAGS = -std=gnu11 -O1 -g1 -Wall -Wextra -ffp-contract=off $(SANITIZE)
include scripts/gmp.mk
CPPFLAGS = -Isrc -Itest $(GMP_CFLAGS) -MMD -MP
LDLIBS = $(GMP_LIBS) -lm

sources = $(filter-out src/pg/% src/tag/%,$(sort $(shell find $(1) -name '*.c')))
objects = $(patsubst %.c,$(OUT)/objects/%.o,$(call sources,$(1)))

SHARED := $(call objects,src test/support)
UNITS := $(patsubst test/%.c,$(OUT)/%,$(call sources,test/unit))
PROPERTIES := $(patsubst test/%,$(OUT)/%,$(wildcard test/property/*))

GROWTH := $(patsubst %.c,$(OUT)/counting/%.o,$(call sources,src test/support test/growth))
COUNTED_CALLS = memcpy memmove memset memcmp

TAGGER := $(patsubst %.c,$(OUT)/objects/%.o,$(wildcard src/tag/*.c))

all: $(UNITS) $(PROPERTIES) $(OUT)/growth $(OUT)/ptloc-tag

$(TAGGER): CPPFLAGS += -D_GNU_SOURCE $(patsubst -I%,-isystem %,$(shell gdal-config --cflags))
$(OUT)/ptloc-tag: $(TAGGER) $(call objects,src)
	$(CC) $(CFLAGS) -o $@ $^ $(shell gdal-config --libs) $(LDLIBS)

$(UNITS): $(OUT)/%: $(OUT)/objects/test/%.o $(SHARED)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $^ $(LDLIBS)

.SECONDEXPANSION:
$(PROPERTIES): $(OUT)/%: $$(call objects,test/$$*) $(SHARED)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $^ $(LDLIBS)

$(OUT)/objects/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(OUT)/growth: $(GROWTH)
	$(CC) $(COUNTED_CALLS:%=-Wl,--wrap=%) -o $@ $^ $(LDLIBS)

$(OUT)/counting/%.o: SANITIZE = -g0 -DNDEBUG -U_FORTIFY_SOURCE -fsanitize-coverage=trace-pc
$(OUT)/counting/test/growth/steps.o: SANITIZE =
$(OUT)/counting/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

-include $(patsubst %.o,%.d,$(call objects,src test) $(GROWTH) $(TAGGER))

.PHONY: all
