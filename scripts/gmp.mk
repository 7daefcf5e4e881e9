# Where GMP is: as pkg-config knows it, or else in the compiler's own paths.
PKG_CONFIG ?= pkg-config
GMP_CFLAGS := $(shell $(PKG_CONFIG) --cflags gmp 2>/dev/null)
GMP_LIBS := $(shell $(PKG_CONFIG) --libs gmp 2>/dev/null || echo -lgmp)
