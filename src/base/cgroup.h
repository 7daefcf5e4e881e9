/* The memory limit that Linux's control groups put on a process. */
#ifndef PTLOC_BASE_CGROUP_H
#define PTLOC_BASE_CGROUP_H

#include "base/host.h"

/*
 * The least limit of the process's group and of those above it, in either version, or SIZE_MAX.
 * `membership` is the file that lists the process's groups, and `mount` the folder of the groups.
 */
size_t cgroup_memory_limit(const char *membership, const char *mount);

#endif
