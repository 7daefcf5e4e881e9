/*
 * Preloaded into the server, to start ASan before any library's constructor. Otherwise the first
 * malloc starts it, within newlocale, and the lock on locales is left broken.
 */

/* NOLINTBEGIN(bugprone-reserved-identifier): this is ASan's name. */
void __asan_init(void);

static __attribute__((constructor)) void start_asan(void)
{
    __asan_init();
}
/* NOLINTEND(bugprone-reserved-identifier) */
