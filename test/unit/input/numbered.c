/* Which labels spell whole numbers. */
#include "input/numbered.h"

#include "support/check.h"

static bool spells(const char *text, int64_t *number)
{
    return label_spells_number((Label){text, strlen(text)}, number);
}

static void whole_numbers_are_read_exactly(void)
{
    static const struct {
        const char *text;
        int64_t number;
    } cases[] = {{"17031", 17031},
                 {"-5.000", -5},
                 {"-0", 0},
                 {"0e999999999999999999999", 0},
                 {"1e+18", 1000000000000000000},
                 {"1.25E2", 125},
                 {"1200e-2", 12},
                 {"0.007e3", 7},
                 {"9223372036854775807", INT64_MAX},
                 {"-9223372036854775808.0", INT64_MIN}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int64_t number;

        CHECK_THAT(spells(cases[i].text, &number) && number == cases[i].number, "%s",
                   cases[i].text);
    }
}

static void nothing_else_is(void)
{
    static const char *const texts[] = {"",
                                        "-",
                                        "2.5",
                                        "125e-1",
                                        "1e",
                                        "1e19",
                                        "NaN",
                                        "\"7\"",
                                        "7 ",
                                        "0x10",
                                        "1e999999999999999999999",
                                        "9223372036854775808",
                                        "-9223372036854775809",
                                        "1.0000000000000000000001"};

    for (size_t i = 0; i < COUNT_OF(texts); i++)
        CHECK_THAT(!spells(texts[i], &(int64_t){0}), "%s", texts[i]);
}

int main(void)
{
    RUN(whole_numbers_are_read_exactly);
    RUN(nothing_else_is);
    return tests_status();
}
