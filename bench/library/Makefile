# Builds the library benchmark from the shipped core. From the top folder:
# make -f bench/library/Makefile

OUT = build/bench/objects
CFLAGS = -std=gnu11 -O2 -g -ffp-contract=off -fno-math-errno
CXXFLAGS = -std=c++17 -O2 -Wno-attributes
CPPFLAGS = -Isrc -Itest -Ibench -D_GNU_SOURCE -DNDEBUG -MMD -MP

SOURCES := $(filter-out src/pg/% src/tag/%,$(wildcard src/*/*.c src/*/*/*.c)) test/support/host.c \
	$(wildcard bench/library/*.c bench/library/*.cpp)
OBJECTS := $(SOURCES:%=$(OUT)/%.o)

build/bench/library: $(OBJECTS)
	$(CXX) -o $@ $^ -lgeos_c -ls2 -lgmp -lm

$(OUT)/%.c.o: %.c
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(OUT)/%.cpp.o: %.cpp
	@mkdir -p $(@D)
	$(CXX) $(CPPFLAGS) $(CXXFLAGS) -c -o $@ $<

-include $(OBJECTS:.o=.d)
