/* Reading and writing numbers of fixed size, in either byte order. Reading checks its bounds. */
#ifndef PTLOC_FORMAT_BINARY_H
#define PTLOC_FORMAT_BINARY_H

#include "geometry/rational.h"

typedef struct BinaryReader {
    const unsigned char *data;
    size_t size; /* the size and the offset are in bytes */
    size_t offset;
    bool is_hex; /* `data` holds two hexadecimal digits a byte, which are known to be valid */
    bool is_little_endian;
    const char *subject; /* what errors call the data */
    const char *hint;
} BinaryReader;

/* Raises 22P03 about the last `length` bytes read. */
_Noreturn void binary_fail(const BinaryReader *reader, size_t length, const char *cause);

/* Fails unless that many bytes are left. */
void binary_require(const BinaryReader *reader, size_t bytes);

/* An unsigned integer of up to 8 bytes. */
uint64_t binary_read(BinaryReader *reader, size_t bytes);

Vec2 binary_read_point(BinaryReader *reader);

/* Reads a 32-bit count. Fails unless that many items of at least `item_bytes` can follow. */
uint32_t binary_read_count(BinaryReader *reader, size_t item_bytes);

/* Reads a 32-bit length and that many bytes, which the result borrows. Not for hex data. */
const char *binary_read_block(BinaryReader *reader, size_t *length);

void binary_expect_end(const BinaryReader *reader);

#define IS_LITTLE_ENDIAN (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)

/* Converts from the machine's byte order to the network's, or back. */
static inline uint64_t swap_network_order(uint64_t value)
{
    return IS_LITTLE_ENDIAN ? __builtin_bswap64(value) : value;
}

/* These write in network byte order. */
static inline void binary_write(Bytes *out, uint64_t value, size_t bytes)
{
    uint64_t swapped = swap_network_order(value << 8 * (8 - bytes));

    vector_append(out, &swapped, bytes);
}

static inline void binary_write_double(Bytes *out, double value)
{
    uint64_t bits;

    memcpy(&bits, &value, sizeof(bits));
    binary_write(out, bits, sizeof(bits));
}

void binary_write_block(Bytes *out, const char *data, size_t length);

#endif
