/* Finding loose numbers among the bare words of a text, which need not be well formed. */
#include "pg/json/loose_numbers.h"

#include "format/number.h"

typedef struct Word {
    const char *start;
    size_t length;
} Word;

static bool ends_word(char c)
{
    return c == ',' || c == ']' || c == '[' || c == '}' || c == '{' || c == ':' || c == '"' ||
           is_space(c);
}

/* The part of a word after its sign. The word is not empty. */
static const char *unsigned_part(Word word)
{
    return word.start + (word.length > 1 && (*word.start == '-' || *word.start == '+'));
}

bool loose_number_is_non_finite(const char *text, size_t length)
{
    double value;

    return length > 0 && may_spell_non_finite(unsigned_part((Word){text, length}), text + length) &&
           text_to_double(text, length, &value);
}

static bool is_loose(Word word)
{
    double value;

    return *unsigned_part(word) == '.' ? text_to_double(word.start, word.length, &value)
                                       : loose_number_is_non_finite(word.start, word.length);
}

/* The place after the string that starts at a quote. */
static const char *skip_string(const char *cursor, const char *end)
{
    for (cursor++; cursor < end && *cursor != '"'; cursor++)
        cursor += *cursor == '\\' && cursor + 1 < end;
    return cursor + (cursor < end);
}

/* The next loose number outside strings. If there is none, it is an empty word at the end. */
static Word next_loose_number(const char *cursor, const char *end)
{
    for (size_t step = 1; cursor < end; step++) {
        const char *start = cursor;

        check_interrupt_at(step);
        while (cursor < end && !ends_word(*cursor))
            cursor++;
        Word word = {start, (size_t)(cursor - start)};

        if (word.length == 0)
            cursor = *cursor == '"' ? skip_string(cursor, end) : cursor + 1;
        else if (is_loose(word))
            return word;
    }
    return (Word){end, 0};
}

char *loose_numbers_mask(const char *text, size_t length)
{
    const char *end = text + length;
    Word word = next_loose_number(text, end);

    if (word.length == 0)
        return NULL;
    char *masked = host_resize(NULL, length);

    copy_interruptibly(masked, text, length);
    for (; word.length > 0; word = next_loose_number(word.start + word.length, end)) {
        host_check_interrupt();
        memset(masked + (word.start - text), '7', word.length);
    }
    return masked;
}

char *loose_numbers_rewrite(const char *text, size_t length)
{
    const char *end = text + length;
    Bytes strict = {0};

    for (;;) {
        Word word = next_loose_number(text, end);

        host_check_interrupt();
        bytes_add(&strict, text, (size_t)(word.start - text));
        if (word.length == 0)
            break;
        if (*unsigned_part(word) == '.') {
            bytes_add_text(&strict, *word.start == '-' ? "-0" : "0");
            text = unsigned_part(word);
            bytes_add(&strict, text, (size_t)(word.start + word.length - text));
        } else {
            bytes_add_text(&strict, "null");
        }
        text = word.start + word.length;
    }
    vector_push(&strict, '\0');
    return strict.items;
}
