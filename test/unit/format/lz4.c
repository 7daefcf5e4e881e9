/* The start of an LZ4 block, from blocks that were put together by the format's rules. */
#include "format/lz4.h"

#include "base/random.h"
#include "base/vector.h"
#include "support/check.h"

/* "abc" and 9 bytes from 3 back; 16 literals and 20 bytes from 1 back; 5 literals to end. */
static const char BLOCK[] = "\x35"
                            "abc\x03\x00"
                            "\xFF\x01"
                            "0123456789ABCDEF\x01\x00\x01"
                            "\x50"
                            "vwxyz";
static const char TEXT[] = "abcabcabcabc0123456789ABCDEFFFFFFFFFFFFFFFFFFFFFvwxyz";

/* Both buffers are exactly as long as they need be, so that the sanitizer sees any overrun. */
static bool reads(const char *block, size_t size, size_t wanted, const char *expected)
{
    char *input = memcpy(host_resize(NULL, size), block, size);
    char *output = host_resize(NULL, wanted);
    bool is_read = lz4_read_start(input, size, output, wanted);

    CHECK(!is_read || !expected || memcmp(output, expected, wanted) == 0);
    host_free(input);
    host_free(output);
    return is_read;
}

static void any_start_of_the_text_is_read(void)
{
    for (size_t wanted = 0; wanted < sizeof(TEXT); wanted++)
        CHECK(reads(BLOCK, sizeof(BLOCK) - 1, wanted, TEXT));
    CHECK(!reads(BLOCK, sizeof(BLOCK) - 1, sizeof(TEXT), NULL));
}

static void a_cut_block_gives_what_it_holds(void)
{
    CHECK(reads(BLOCK, 6, 12, TEXT) && !reads(BLOCK, 6, 13, TEXT) && !reads(BLOCK, 5, 4, TEXT));
    for (size_t size = 0; size < sizeof(BLOCK) - 1; size++)
        CHECK(!reads(BLOCK, size, sizeof(TEXT) - 1, TEXT));
}

static void a_damaged_block_is_read_within_bounds(void)
{
    Random random = {1};

    CHECK(!reads("\x10z\x02\x00", 4, 5, NULL) && !reads("\x10z\x00\x00", 4, 5, NULL));
    for (int round = 0; round < 10000; round++) {
        char block[sizeof(BLOCK)];

        memcpy(block, BLOCK, sizeof(BLOCK));
        block[random_below(&random, sizeof(BLOCK))] = (char)random_next(&random);
        reads(block, sizeof(BLOCK) - 1, sizeof(TEXT) - 1, NULL);
    }
}

int main(void)
{
    RUN(any_start_of_the_text_is_read);
    RUN(a_cut_block_gives_what_it_holds);
    RUN(a_damaged_block_is_read_within_bounds);
    return tests_status();
}
