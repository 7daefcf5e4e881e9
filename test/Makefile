# Builds the C tests against the shipped core, without the server, under ASan and UBSan.
# From the top folder: make -f test/Makefile [build/test/NAME]
#
# Each test/unit/NAME.c is a program, and all of test/property is one.

OUT = build/test
SANITIZE = -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
CFLAGS = -std=gnu11 -O1 -g -Wall -Wextra -ffp-contract=off $(SANITIZE)
CPPFLAGS = -Isrc -Itest -MMD -MP
LDLIBS = -lgmp -lm

objects = $(patsubst %.c,$(OUT)/%.o,$(filter-out src/pg/%,$(wildcard $(1))))

SHARED := $(call objects,src/*/*.c src/*/*/*.c test/support/*.c)
UNITS := $(patsubst test/unit/%.c,$(OUT)/%,$(wildcard test/unit/*.c))

all: $(UNITS) $(OUT)/property

$(UNITS): $(OUT)/%: $(OUT)/test/unit/%.o $(SHARED)
	$(CC) $(CFLAGS) -o $@ $^ $(LDLIBS)

$(OUT)/property: $(call objects,test/property/*.c) $(SHARED)
	$(CC) $(CFLAGS) -o $@ $^ $(LDLIBS)

$(OUT)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

-include $(patsubst %.o,%.d,$(SHARED) $(call objects,test/unit/*.c test/property/*.c))

.PHONY: all
