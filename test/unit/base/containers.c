/* The sort, shared sets and marks, against plain arrays. */
#include "base/marks.h"
#include "base/random.h"
#include "base/sets.h"
#include "base/sort.h"
#include "support/check.h"

static int by_last_digit(const void *context, uint32_t a, uint32_t b)
{
    (void)context;
    return COMPARE(a % 10, b % 10);
}

static void check_sorted(const SortItems *items)
{
    uint64_t index_sum = 0;

    for (size_t i = 0; i < items->count; i++)
        index_sum += items->items[i].index + 1;
    CHECK(index_sum == items->count * (items->count + 1) / 2);
    for (size_t i = 1; i < items->count; i++) {
        SortItem a = items->items[i - 1];
        SortItem b = items->items[i];
        int order = a.key != b.key ? COMPARE(a.key, b.key) : by_last_digit(NULL, a.index, b.index);

        CHECK(order < 0 || (order == 0 && a.index < b.index));
    }
}

static void sort_is_by_key_then_tiebreak_and_stable(void)
{
    static const uint64_t masks[] = {0, 3, 0xFFFF, UINT64_C(0x8000000000000001), UINT64_MAX};
    Random random = {1};

    for (size_t kind = 0; kind < COUNT_OF(masks); kind++) {
        for (uint32_t count = 0; count < 50000; count = 2 * count + 1) {
            SortItems items = {0};

            for (uint32_t i = 0; i < count; i++)
                vector_push(&items, (SortItem){random_next(&random) & masks[kind], i});
            sort_items(&items, by_last_digit, NULL);
            check_sorted(&items);
            vector_free(&items);
        }
    }
}

static void sort_keys_keep_the_order_of_numbers(void)
{
    static const double doubles[] = {-1e308, -1, -5e-324, 0, 5e-324, 1, 1e308};
    static const int64_t integers[] = {INT64_MIN, -1, 0, 1, INT64_MAX};

    for (size_t i = 1; i < COUNT_OF(doubles); i++)
        CHECK(sort_key_of_double(doubles[i - 1]) < sort_key_of_double(doubles[i]));
    for (size_t i = 1; i < COUNT_OF(integers); i++)
        CHECK(sort_key_of_integer(integers[i - 1]) < sort_key_of_integer(integers[i]));
}

/* Bit i of a mask stands for the element i^4, so that elements are both dense and far apart. */
static Set set_of_mask(SetStore *store, uint64_t mask)
{
    Set set = EMPTY_SET;

    for (uint32_t i = 0; i < 64; i++) {
        if (mask >> i & 1)
            set = set_combine(store, SET_UNION, set, set_of(i * i * i * i));
    }
    return set;
}

static void sets_behave_as_bit_masks(void)
{
    SetStore store = {0};
    Random random = {2};

    for (int round = 0; round < 3000; round++) {
        uint64_t a = random_next(&random) >> round % 64;
        uint64_t b = random_next(&random) << round % 61;
        Set first = set_of_mask(&store, a);
        Set second = set_of_mask(&store, b);
        Indexes elements = {0};

        CHECK(set_combine(&store, SET_UNION, first, second) == set_of_mask(&store, a | b));
        CHECK(set_combine(&store, SET_XOR, first, second) == set_of_mask(&store, a ^ b));
        set_list(&store.nodes, first, &elements);
        CHECK(elements.count == (size_t)__builtin_popcountll(a));
        for (size_t i = 0; i < elements.count; i++, a &= a - 1) {
            uint32_t bit = (uint32_t)__builtin_ctzll(a);

            CHECK(elements.items[i] == bit * bit * bit * bit);
        }
        vector_free(&elements);
    }
    set_store_free(&store);
}

static void marks_count_from_zero(void)
{
    Marks marks = {0};

    for (uint32_t i = 0; i < 40; i++)
        marks_add(&marks, i * i);
    for (uint32_t element = 0, root = 0; element < 2000; element++) {
        bool is_marked = element == root * root && root < 40;

        CHECK(marks_rank(&marks, element) == (is_marked ? root : NONE));
        root += is_marked;
    }
    vector_free(&marks);
}

int main(void)
{
    RUN(sort_is_by_key_then_tiebreak_and_stable);
    RUN(sort_keys_keep_the_order_of_numbers);
    RUN(sets_behave_as_bit_masks);
    RUN(marks_count_from_zero);
    return tests_status();
}
