# Builds the program behind scripts/tag.sh. From the top folder: make -f scripts/tag/Makefile
PG_CONFIG ?= pg_config
CFLAGS = -std=gnu11 -O2 -Wall -Wextra

build/tag: $(wildcard scripts/tag/*.[ch])
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -I$(shell $(PG_CONFIG) --includedir) -o $@ $(filter %.c,$^) \
		-L$(shell $(PG_CONFIG) --libdir) -Wl,-rpath,$(shell $(PG_CONFIG) --libdir) -lpq -lm
