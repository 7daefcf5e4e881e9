/* The file is one of the server's temporary files, so temp_tablespaces and temp_file_limit apply.
 */
#include "pg/join/spool.h"

#include "commands/tablespace.h"
#include "utils/wait_event.h"

#define WRITE_BYTES ((size_t)32 << 10)

/* A read takes at least this much, so that a short record comes with its head. */
#define READ_BYTES ((size_t)512)

void spool_init(Spool *spool, size_t limit)
{
    *spool = (Spool){.limit = limit};
    vector_reserve(&spool->memory, 1);
    vector_reserve(&spool->unwritten, 1);
    vector_reserve(&spool->window, 1);
}

static void write_out(Spool *spool, const char *data, size_t bytes)
{
    if (spool->file <= 0) {
        PrepareTempTablespaces();
        spool->file = OpenTemporaryFile(false);
    }
    while (bytes > 0) {
        int written = (int)FileWrite(spool->file, (char *)data, (FileAmount)Min(bytes, SLICE_BYTES),
                                     (off_t)spool->file_bytes, WAIT_EVENT_BUFFILE_WRITE);

        if (written <= 0)
            ereport(ERROR, errcode_for_file_access(),
                    errmsg("could not write to file \"%s\": %m", FilePathName(spool->file)));
        data += written;
        bytes -= (size_t)written;
        spool->file_bytes += (uint64)written;
    }
}

uint64 spool_append(Spool *spool, const void *record, size_t bytes)
{
    uint64 offset = spool_size(spool);
    Bytes *memory = &spool->memory;

    if (offset == memory->count && offset + bytes <= spool->limit) {
        if (memory->count + bytes > memory->capacity) {
            memory->capacity = Min(2 * (memory->count + bytes), spool->limit);
            memory->items = host_resize(memory->items, memory->capacity);
        }
        bytes_add(memory, record, bytes);
        return offset;
    }
    if (spool->unwritten.count + bytes > WRITE_BYTES) {
        write_out(spool, spool->unwritten.items, spool->unwritten.count);
        spool->unwritten.count = 0;
    }
    if (bytes > WRITE_BYTES)
        write_out(spool, record, bytes);
    else
        bytes_add(&spool->unwritten, record, bytes);
    return offset;
}

static void read_in(Spool *spool, uint64 start, size_t bytes)
{
    Bytes *window = &spool->window;

    window->count = 0;
    spool->window_start = start;
    vector_reserve(window, bytes);
    while (window->count < bytes) {
        int read = (int)FileRead(spool->file, window->items + window->count,
                                 (FileAmount)Min(bytes - window->count, SLICE_BYTES),
                                 (off_t)(start + window->count), WAIT_EVENT_BUFFILE_READ);

        if (read == 0)
            errno = EIO;
        if (read <= 0)
            ereport(ERROR, errcode_for_file_access(),
                    errmsg("could not read file \"%s\": %m", FilePathName(spool->file)));
        window->count += (size_t)read;
    }
}

const void *spool_read(Spool *spool, uint64 offset, size_t bytes)
{
    if (offset < spool->memory.count)
        return spool->memory.items + offset;
    offset -= spool->memory.count;
    if (offset >= spool->file_bytes)
        return spool->unwritten.items + (offset - spool->file_bytes);
    if (offset < spool->window_start || offset + bytes > spool->window_start + spool->window.count)
        read_in(spool, offset, Min(Max(bytes, READ_BYTES), spool->file_bytes - offset));
    return spool->window.items + (offset - spool->window_start);
}

void spool_close(Spool *spool)
{
    if (spool->file > 0)
        FileClose(spool->file);
    spool->file = 0;
}
