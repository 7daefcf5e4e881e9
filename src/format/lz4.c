/*
 * A block is a list of sequences. Each has a token, some literal bytes, and a match that repeats
 * earlier output from a 16-bit distance. The token's halves are the lengths of those two, less 4
 * for the match. A length of 15 goes on in further bytes, for as long as they are 255.
 */
#include "format/lz4.h"

#define LENGTH_GOES_ON 15
#define MATCH_MIN 4

typedef struct Input {
    const uint8_t *at;
    const uint8_t *end;
} Input;

static bool read_length(Input *input, size_t *length)
{
    for (bool goes_on = *length == LENGTH_GOES_ON; goes_on; input->at++) {
        if (input->at == input->end)
            return false;
        *length += *input->at;
        goes_on = *input->at == UINT8_MAX;
    }
    return true;
}

bool lz4_read_start(const void *block, size_t size, void *output, size_t wanted)
{
    Input input = {block, (const uint8_t *)block + size};
    uint8_t *bytes = output;
    size_t done = 0;

    while (done < wanted && input.at < input.end) {
        size_t literals = *input.at >> 4;
        size_t match = *input.at++ & 15;

        if (!read_length(&input, &literals))
            return false;
        for (; literals > 0 && done < wanted && input.at < input.end; literals--)
            bytes[done++] = *input.at++;
        if (done == wanted || input.end - input.at < 2)
            break;
        size_t distance = input.at[0] + 256 * (size_t)input.at[1];

        input.at += 2;
        if (distance == 0 || distance > done || !read_length(&input, &match))
            return false;
        for (match += MATCH_MIN; match > 0 && done < wanted; match--, done++)
            bytes[done] = bytes[done - distance];
    }
    return done == wanted;
}
