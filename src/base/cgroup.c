/*
 * A line of the membership file is "number:controllers:path". Version 2 has no controllers there.
 * A service has its limit on its own path, or on a slice above. A container may see its group as
 * the root, and then the longer paths do not exist. Nothing here fails while a file is open.
 */
#include "base/cgroup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PATH_SIZE 4096

/* The number that a file starts with, or SIZE_MAX. A group without a limit has the word "max". */
static size_t number_in_file(const char *path)
{
    FILE *file = fopen(path, "r");
    char line[32];

    if (!file)
        return SIZE_MAX;
    size_t number = fgets(line, sizeof(line), file) ? (size_t)strtoull(line, NULL, 10) : 0;

    fclose(file);
    return number > 0 ? number : SIZE_MAX;
}

/* The least limit from a group up to the root. This shortens `group` as it goes. */
static size_t least_upwards(const char *mount, bool is_version_1, char *group)
{
    size_t least = SIZE_MAX;

    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        char path[PATH_SIZE];

        *end = '\0';
        int length = snprintf(
            path, sizeof(path),
            is_version_1 ? "%s/memory%s/memory.limit_in_bytes" : "%s%s/memory.max", mount, group);
        size_t limit = length < PATH_SIZE ? number_in_file(path) : SIZE_MAX;

        least = MINIMUM(least, limit);
    }
    return least;
}

/* The limit that one line of the membership file leads to. */
static size_t limit_of_line(const char *mount, char *line)
{
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(++controllers, ':') : NULL;

    if (!group)
        return SIZE_MAX;
    *group++ = '\0';
    group[strcspn(group, "\n")] = '\0';
    if (*controllers != '\0' && !strstr(controllers, "memory"))
        return SIZE_MAX;
    return least_upwards(mount, *controllers != '\0', group);
}

size_t cgroup_memory_limit(const char *membership, const char *mount)
{
    FILE *file = fopen(membership, "r");
    size_t least = SIZE_MAX;
    char line[PATH_SIZE];

    if (!file)
        return least;
    while (fgets(line, sizeof(line), file)) {
        size_t limit = limit_of_line(mount, line);

        least = MINIMUM(least, limit);
    }
    fclose(file);
    return least;
}
