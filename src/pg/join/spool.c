/*
 * The file is one of the server's temporary files, so temp_tablespaces and temp_file_limit
 * apply.
 */
#include "pg/join/spool.h"

#include <fcntl.h>

#include "commands/tablespace.h"
#include "utils/wait_event.h"

#define WRITE_BYTES ((size_t)32 << 10)

/* A read takes at least this much, so that a short record comes with its head. */
#define READ_BYTES ((size_t)512)

void spool_init(Spool *spool, size_t limit, Team *team, SpoolName name, Counts *counts)
{
    *spool = (Spool){.limit = limit, .team = team, .name = name, .counts = counts};
    vector_reserve(&spool->memory, 1);
    vector_reserve(&spool->unwritten, 1);
    vector_reserve(&spool->window, 1);
}

static const char *file_name(const Spool *spool)
{
    return psprintf("spool%d", spool->name);
}

static _Noreturn void fail_on_file(const Spool *spool, const char *verb)
{
    ereport(ERROR, errcode_for_file_access(),
            errmsg("could not %s file \"%s\": %m", verb,
                   spool->file > 0 ? FilePathName(spool->file) : file_name(spool)));
}

static void write_out(Spool *spool, const char *data, size_t bytes)
{
    if (spool->file <= 0) {
        PrepareTempTablespaces();
        spool->file = spool->team ? FileSetCreate(&spool->team->files.fs, file_name(spool))
                                  : OpenTemporaryFile(false);
    }
    spool->counts->of[DISK_BYTES] += bytes;
    while (bytes > 0) {
        int written =
            (int)FileWrite(spool->file, (char *)data, (FileAmount)Min(bytes, SLICE_BYTES),
                           (off_t)(spool->file_end - spool->file_start), WAIT_EVENT_BUFFILE_WRITE);

        if (written <= 0)
            fail_on_file(spool, "write to");
        data += written;
        bytes -= (size_t)written;
        spool->file_end += (uint64)written;
    }
}

static void flush(Spool *spool)
{
    write_out(spool, spool->unwritten.items, spool->unwritten.count);
    spool->unwritten.count = 0;
}

uint64 spool_append(Spool *spool, const void *record, size_t bytes)
{
    uint64 offset = spool_size(spool);
    Bytes *memory = &spool->memory;

    if (!spool->team && offset == memory->count && offset + bytes <= spool->limit) {
        if (memory->count + bytes > memory->capacity) {
            memory->capacity = Min(2 * (memory->count + bytes), spool->limit);
            memory->items = host_resize(memory->items, memory->capacity);
        }
        bytes_add(memory, record, bytes);
        spool->file_start = spool->file_end = memory->count;
        return offset;
    }
    if (spool->unwritten.count + bytes > WRITE_BYTES)
        flush(spool);
    if (bytes > WRITE_BYTES)
        write_out(spool, record, bytes);
    else
        bytes_add(&spool->unwritten, record, bytes);
    return offset;
}

static void read_in(const Spool *spool, uint64 offset, size_t bytes, Bytes *target)
{
    target->count = 0;
    vector_reserve(target, bytes);
    while (target->count < bytes) {
        int read = (int)FileRead(spool->file, target->items + target->count,
                                 (FileAmount)Min(bytes - target->count, SLICE_BYTES),
                                 (off_t)(offset - spool->file_start + target->count),
                                 WAIT_EVENT_BUFFILE_READ);

        if (read == 0)
            errno = EIO;
        if (read <= 0)
            fail_on_file(spool, "read");
        target->count += (size_t)read;
    }
}

void spool_publish(Spool *spool)
{
    flush(spool);
}

void spool_subscribe(Spool *spool)
{
    if (spool->file <= 0)
        spool->file = FileSetOpen(&spool->team->files.fs, file_name(spool), O_RDONLY);
    off_t size = spool->file > 0 ? FileSize(spool->file) : -1;

    if (size < 0)
        fail_on_file(spool, "open");
    spool->file_end = (uint64)size;
    read_in(spool, 0, Min(spool->limit, spool->file_end), &spool->memory);
}

const void *spool_read(Spool *spool, uint64 offset, size_t bytes)
{
    if (offset + bytes <= spool->memory.count)
        return spool->memory.items + offset;
    if (offset >= spool->file_end)
        return spool->unwritten.items + (offset - spool->file_end);
    if (offset < spool->window_start ||
        offset + bytes > spool->window_start + spool->window.count) {
        read_in(spool, offset, Min(Max(bytes, READ_BYTES), spool->file_end - offset),
                &spool->window);
        spool->window_start = offset;
    }
    return spool->window.items + (offset - spool->window_start);
}

void spool_close(Spool *spool)
{
    if (spool->file > 0)
        FileClose(spool->file);
    spool->file = 0;
}
