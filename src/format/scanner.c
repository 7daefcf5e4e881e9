/* Scanning words, marks and integers, and syntax errors. Letters are ASCII in any locale. */
#include "format/scanner.h"

#include <string.h>

Scanner scanner_make(const char *text, size_t length, const char *subject, const char *hint)
{
    static const char mark[] = "\xEF\xBB\xBF";
    size_t skip =
        length >= strlen(mark) && memcmp(text, mark, strlen(mark)) == 0 ? strlen(mark) : 0;

    return (Scanner){text, text + skip, text + length, subject, hint, NULL};
}

void scanner_fail(const Scanner *scanner, const char *expected)
{
    const int excerpt_max = 16;
    size_t offset = (size_t)(scanner->cursor - scanner->start);
    int length = 0;

    if (scanner->diagnose)
        scanner->diagnose(scanner);
    if (scanner->cursor == scanner->end)
        host_fail(FAULT_TEXT, scanner->hint, "%s is cut off at offset %zu: expected %s",
                  scanner->subject, offset, expected);

    /* Only ASCII is quoted, since a part of any other character would be invalid text. */
    while (length < excerpt_max && length < scanner->end - scanner->cursor &&
           scanner->cursor[length] >= ' ' && scanner->cursor[length] <= '~')
        length++;
    if (length == 0)
        host_fail(FAULT_TEXT, scanner->hint,
                  "%s is malformed at offset %zu: expected %s, found the byte 0x%02X",
                  scanner->subject, offset, expected, (unsigned char)*scanner->cursor);
    host_fail(FAULT_TEXT, scanner->hint,
              "%s is malformed at offset %zu: expected %s, found \"%.*s\"", scanner->subject,
              offset, expected, length, scanner->cursor);
}

bool scanner_take_prefix(Scanner *scanner, const char *prefix)
{
    scanner_peek(scanner);
    const char *cursor = scanner->cursor;

    for (; *prefix; prefix++, cursor++) {
        if (cursor == scanner->end || (is_letter(*cursor) ? *cursor & ~' ' : *cursor) != *prefix)
            return false;
    }
    scanner->cursor = cursor;
    return true;
}

bool scanner_take_word(Scanner *scanner, const char *word)
{
    if (!scanner_take_prefix(scanner, word))
        return false;
    if (scanner->cursor == scanner->end || !is_letter(*scanner->cursor))
        return true;
    scanner->cursor -= strlen(word);
    return false;
}

void scanner_expect(Scanner *scanner, char mark)
{
    if (!scanner_take(scanner, mark))
        scanner_fail(scanner, (char[]){'"', mark, '"', '\0'});
}

void scanner_expect_end(Scanner *scanner)
{
    if (!scanner_at_end(scanner))
        scanner_fail(scanner, "the end of the text");
}

bool scanner_list_continues(Scanner *scanner)
{
    if (scanner_take(scanner, ','))
        return true;
    if (!scanner_take(scanner, ')'))
        scanner_fail(scanner, "\",\" or \")\"");
    return false;
}

int64_t scanner_integer(Scanner *scanner, int64_t least, int64_t most)
{
    scanner_peek(scanner);
    Scanner start = *scanner;
    int sign = scanner_take(scanner, '-') ? -1 : 1;
    const char *digits = scanner->cursor;
    int64_t value = 0;
    bool overflow = false;

    for (; scanner->cursor < scanner->end && is_digit(*scanner->cursor); scanner->cursor++) {
        overflow |= __builtin_mul_overflow(value, 10, &value);
        overflow |= __builtin_add_overflow(value, sign * (*scanner->cursor - '0'), &value);
    }
    if (scanner->cursor == digits)
        scanner_fail(&start, "an integer");
    if (overflow || value < least || value > most)
        scanner_fail(&start, "a smaller integer");
    return value;
}
