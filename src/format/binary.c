/* Bounds-checked reading of binary data. */
#include "format/binary.h"

#include "format/scanner.h"

void binary_fail(const BinaryReader *reader, size_t length, const char *cause)
{
    host_fail(FAULT_BINARY, reader->hint, "%s is malformed at offset %zu: %s", reader->subject,
              reader->offset - length, cause);
}

void binary_require(const BinaryReader *reader, size_t bytes)
{
    if (bytes > reader->size - reader->offset)
        host_fail(FAULT_BINARY, reader->hint,
                  "%s is cut off at offset %zu: it needs at least %zu bytes", reader->subject,
                  reader->size, reader->offset + bytes);
}

static unsigned byte_at(const BinaryReader *reader, size_t offset)
{
    if (!reader->is_hex)
        return reader->data[offset];
    return hex_value(reader->data[2 * offset]) << 4 | hex_value(reader->data[2 * offset + 1]);
}

uint64_t binary_read(BinaryReader *reader, size_t bytes)
{
    uint64_t value = 0;

    binary_require(reader, bytes);
    for (size_t i = 0; i < bytes; i++)
        value = value << 8 | byte_at(reader, reader->offset + i);
    reader->offset += bytes;
    return reader->is_little_endian ? __builtin_bswap64(value) >> 8 * (8 - bytes) : value;
}

Vec2 binary_read_point(BinaryReader *reader)
{
    uint64_t bits[2];
    Vec2 at;

    if (!reader->is_hex && reader->size - reader->offset >= sizeof(bits)) {
        memcpy(bits, reader->data + reader->offset, sizeof(bits));
        reader->offset += sizeof(bits);
        for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
            bits[axis] = swap_network_order(bits[axis]);
            bits[axis] = reader->is_little_endian ? __builtin_bswap64(bits[axis]) : bits[axis];
        }
    } else {
        bits[AXIS_X] = binary_read(reader, sizeof(double));
        bits[AXIS_Y] = binary_read(reader, sizeof(double));
    }
    memcpy(&at, bits, sizeof(at));
    return at;
}

uint32_t binary_read_count(BinaryReader *reader, size_t item_bytes)
{
    uint32_t count = (uint32_t)binary_read(reader, sizeof(count));

    binary_require(reader, count * item_bytes);
    return count;
}

const char *binary_read_block(BinaryReader *reader, size_t *length)
{
    *length = binary_read_count(reader, 1);
    reader->offset += *length;
    return (const char *)reader->data + reader->offset - *length;
}

void binary_expect_end(const BinaryReader *reader)
{
    if (reader->offset != reader->size)
        binary_fail(reader, 0, "more bytes follow its end");
}

void binary_write_block(Bytes *out, const char *data, size_t length)
{
    binary_write(out, length, sizeof(uint32_t));
    vector_append(out, data, length);
}
