/* The memory limit of a process, read from made-up trees of control groups. */
#include "base/cgroup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "support/check.h"

#define UNLIMITED_IN_VERSION_1 "9223372036854771712\n"
#define MADE_MAX 32

static char top[] = "/tmp/ptloc-cgroup.XXXXXX";
static char made[MADE_MAX][256]; /* the paths to remove, in the order of their making */
static int made_count;

static void note_made(const char *path)
{
    snprintf(made[made_count++], sizeof(made[0]), "%s", path);
}

/* Writes a file below the top, with the folders on its way. */
static void put(const char *name, const char *text)
{
    char path[sizeof(made[0])];

    snprintf(path, sizeof(path), "%s/%s", top, name);
    for (char *slash = path + strlen(top); (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (mkdir(path, 0700) == 0)
            note_made(path);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");

    if (!file)
        abort();
    fputs(text, file);
    fclose(file);
    note_made(path);
}

/* The limit of a process with those groups. This also empties the tree. */
static size_t limit_of(const char *groups)
{
    put("membership", groups);
    size_t limit = cgroup_memory_limit(made[made_count - 1], top);

    while (made_count > 0)
        remove(made[--made_count]);
    return limit;
}

static void a_service_has_its_own_limit(void)
{
    put("system.slice/memory.max", "max\n");
    put("system.slice/postgresql@15-main.service/memory.max", "2147483648\n");
    put("system.slice/other.service/memory.max", "4096\n");
    CHECK(limit_of("0::/system.slice/postgresql@15-main.service\n") == 2147483648);
}

static void a_slice_limits_what_is_in_it(void)
{
    put("a.slice/memory.max", "1000000\n");
    put("a.slice/b.slice/memory.max", "max\n");
    put("a.slice/b.slice/c.service/memory.max", "3000000\n");
    CHECK(limit_of("0::/a.slice/b.slice/c.service\n") == 1000000);
}

static void version_1_is_read_by_its_controller(void)
{
    put("memory/memory.limit_in_bytes", UNLIMITED_IN_VERSION_1);
    put("memory/mine/memory.limit_in_bytes", "5000000\n");
    put("memory/other/memory.limit_in_bytes", "4096\n");
    CHECK(limit_of("5:cpu,cpuacct:/other\n4:memory:/mine\n1:name=systemd:/other\n0::/\n") ==
          5000000);
}

static void a_container_sees_its_group_as_the_root(void)
{
    put("memory.max", "7000000\n");
    CHECK(limit_of("0::/\n") == 7000000);
    put("memory/memory.limit_in_bytes", "8000000\n");
    CHECK(limit_of("4:memory:/docker/0123abcd\n") == 8000000);
}

static void without_a_limit_there_is_none(void)
{
    put("user.slice/memory.max", "max\n");
    CHECK(limit_of("0::/user.slice\nnot a group\n") == SIZE_MAX);
    CHECK(cgroup_memory_limit("", top) == SIZE_MAX);
}

int main(void)
{
    if (!mkdtemp(top))
        return 2;
    RUN(a_service_has_its_own_limit);
    RUN(a_slice_limits_what_is_in_it);
    RUN(version_1_is_read_by_its_controller);
    RUN(a_container_sees_its_group_as_the_root);
    RUN(without_a_limit_there_is_none);
    remove(top);
    return tests_status();
}
