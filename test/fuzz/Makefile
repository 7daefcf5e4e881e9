# Builds the libFuzzer targets, under ASan and UBSan. From the top folder: make -f test/fuzz/Makefile

OUT = build/fuzz
PG_CONFIG ?= pg_config
SANITIZE = -fsanitize=address,undefined -fno-sanitize-recover=all
CFLAGS = -std=gnu11 -O1 -gline-tables-only -fPIC -ffp-contract=off -fsanitize=fuzzer-no-link $(SANITIZE)
include scripts/gmp.mk
CPPFLAGS = -Isrc -Itest $(GMP_CFLAGS) -D_GNU_SOURCE -isystem $(shell $(PG_CONFIG) --includedir-server) -MMD -MP
LDLIBS = $(GMP_LIBS) -lm

objects = $(patsubst %.c,$(OUT)/%.o,$(wildcard $(1)))

SOURCE := $(filter-out $(OUT)/src/tag/%,$(call objects,src/*/*.c src/*/*/*.c))
CORE := $(filter-out $(OUT)/src/pg/%,$(SOURCE))
PROGRAMS := $(addprefix $(OUT)/,shapes forms builder)
DRIVER = $(shell test/fuzz/runtime.sh fuzzer_no_main a)

all: $(PROGRAMS) $(OUT)/json.so $(OUT)/asan_first.so

$(PROGRAMS): $(OUT)/%: $(OUT)/test/fuzz/%.o $(call objects,test/fuzz/fuzz.c test/support/*.c) $(CORE)
	clang -fsanitize=fuzzer $(SANITIZE) -o $@ $^ $(LDLIBS)

$(OUT)/json.so: $(OUT)/test/fuzz/json.o $(SOURCE)
	clang -shared -shared-libasan $(SANITIZE) -o $@ $^ $(DRIVER) -lstdc++ $(LDLIBS)

$(OUT)/asan_first.so: test/fuzz/asan_first.c
	clang -shared -fPIC -Wl,-z,initfirst -o $@ $<

$(OUT)/%.o: %.c
	@mkdir -p $(@D)
	clang $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

-include $(patsubst %.o,%.d,$(SOURCE) $(call objects,test/fuzz/*.c test/support/*.c))

.PHONY: all
