/* Each round of each test has a stream of its own, so a longer run repeats a shorter one. */
#include "property/plane/dice.h"

#include "base/random.h"

static Random stream;

void dice_seed(uint64_t seed, const char *test, uint64_t round)
{
    stream.state = scramble(scramble(seed) + round);
    for (; *test; test++)
        stream.state = scramble(stream.state + (unsigned char)*test);
}

uint64_t dice_bits(void)
{
    return random_next(&stream);
}

int dice_between(int least, int most)
{
    return least + (int)random_below(&stream, (uint32_t)(most - least + 1));
}

size_t dice_below(size_t count)
{
    return random_below(&stream, (uint32_t)count);
}

bool dice_one_in(int count)
{
    return dice_between(1, count) == 1;
}

Ratio dice_share(void)
{
    return ratio_of_double((double)(dice_bits() >> 11) * 0x1p-53);
}

Point dice_point(int size)
{
    int x = dice_between(0, size);

    return point_of_integers(x, dice_between(0, size));
}
