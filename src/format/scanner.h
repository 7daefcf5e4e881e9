/* Reading words, marks and numbers from text that need not be terminated. */
#ifndef PTLOC_FORMAT_SCANNER_H
#define PTLOC_FORMAT_SCANNER_H

#include "base/host.h"

typedef struct Scanner {
    const char *start;
    const char *cursor;
    const char *end;
    const char *subject; /* what errors call the text */
    const char *hint;    /* what the text should look like */

    /* This is called before a syntax error, and may raise a better one. It may be NULL. */
    void (*diagnose)(const struct Scanner *scanner);
} Scanner;

/* Starts after a UTF-8 byte-order mark, if there is one. */
Scanner scanner_make(const char *text, size_t length, const char *subject, const char *hint);

/* Raises 22P02: something else was expected at the cursor. */
_Noreturn void scanner_fail(const Scanner *scanner, const char *expected);

static inline bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c | ' ') >= 'a' && (c | ' ') <= 'z';
}

/* This has no branches, since digits and letters alternate at random. */
static inline bool is_hex_digit(unsigned char c)
{
    return ((unsigned)(c - '0') < 10) | ((unsigned)((c | ' ') - 'a') < 6);
}

static inline unsigned hex_value(unsigned char digit)
{
    return (digit & 15U) + 9 * (digit >> 6);
}

/* Skips white space and returns the next character, or 0 at the end. */
static inline char scanner_peek(Scanner *scanner)
{
    for (; scanner->cursor < scanner->end; scanner->cursor++) {
        if (!is_space(*scanner->cursor))
            return *scanner->cursor;
    }
    return '\0';
}

static inline bool scanner_at_end(Scanner *scanner)
{
    scanner_peek(scanner);
    return scanner->cursor == scanner->end;
}

/* Each of these takes what it names, if that comes next. */
static inline bool scanner_take(Scanner *scanner, char mark)
{
    if (scanner_peek(scanner) != mark)
        return false;
    scanner->cursor++;
    return true;
}

/* Words are given in upper case and match in any. A prefix may run on into more letters. */
bool scanner_take_prefix(Scanner *scanner, const char *prefix);
bool scanner_take_word(Scanner *scanner, const char *word);

void scanner_expect(Scanner *scanner, char mark);
void scanner_expect_end(Scanner *scanner);

/* After an item of a list in parentheses: takes the comma and returns true, or takes the ")". */
bool scanner_list_continues(Scanner *scanner);

int64_t scanner_integer(Scanner *scanner, int64_t least, int64_t most);

#endif
