#include "core/base/bitset.h"
#include "core/base/control.h"
#include "core/base/error.h"
#include "core/base/hash.h"
#include "core/base/number.h"
#include "support/check.h"

TEST(numbers_out_of_range_name_the_range)
{
    const char *const refused[] = {"0", "21", "-1", "4x", "", " 4", "99999999999999999999999"};
    fcidc_error error;
    uint64_t value = 0;
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        assert_int_equal(number_parse("k", refused[i], 1, 20, &value, &error), FCIDC_BAD_INPUT);
        assert_contains(error.message, "k must be a whole number from 1 to 20");
    }
    assert_ok(number_parse("k", "20", 1, 20, &value, &error));
    assert_int_equal(value, 20);
}

static const fcidc_choice *colour_choice(size_t index)
{
    static const fcidc_choice colours[] = {{"red", ""}, {"green", ""}};
    return index < COUNT_OF(colours) ? &colours[index] : NULL;
}

TEST(an_unknown_name_lists_the_allowed_ones)
{
    fcidc_error error;
    size_t index = 0;
    assert_ok(fcidc_choose(colour_choice, "colour", "green", &index, &error));
    assert_int_equal(index, 1);
    assert_int_equal(fcidc_choose(colour_choice, "colour", "x", &index, &error), FCIDC_BAD_INPUT);
    assert_string_equal(error.message, "unknown colour 'x'; allowed: red, green");
}

TEST(the_generator_is_the_same_everywhere)
{
    fcidc_random random = {0};
    assert_int_equal(fcidc_random_next(&random), UINT64_C(0xe220a8397b1dcdaf));
}

static void count_call(void *context, size_t index, unsigned worker)
{
    (void)worker;
    ((unsigned *)context)[index]++;
}

static bool before_task_10(void *user, const fcidc_progress *progress)
{
    (void)user;
    return progress->done < 10;
}

TEST(tasks_run_once_each_until_stopped)
{
    unsigned calls[100] = {0};
    fcidc_control control = {.threads = 4};
    assert_true(control_run_tasks(&control, "counting", 100, count_call, calls));
    control.keep_going = before_task_10;
    assert_false(control_run_tasks(&control, "counting", 100, count_call, calls));
    for (size_t i = 0; i < 100; i++) {
        assert_int_equal(calls[i], i < 10 ? 2 : 1);
    }
}

static bool count_until_step_10(void *user, const fcidc_progress *progress)
{
    ++*(unsigned *)user;
    return before_task_10(NULL, progress);
}

TEST(a_poller_asks_at_once_then_once_a_period_and_stays_stopped)
{
    unsigned polls = 0;
    const fcidc_control control = {.keep_going = count_until_step_10, .user = &polls};
    control_poller poller = poller_start(&control, "counting", 100);
    for (unsigned step = 0; step < 12; step++) {
        assert_true(poller_step(&poller, step, 4));
        assert_int_equal(polls, step / 4 + 1);
    }
    assert_false(poller_step(&poller, 12, 4));
    assert_false(poller_step(&poller, 0, 1));
    assert_int_equal(polls, 4);
}

TEST(a_union_of_bitsets_lists_the_members_of_both)
{
    enum { LIMBS = 7, SIZE = LIMBS * BITSET_LIMB_BITS };
    uint64_t sets[2][LIMBS] = {{0}};
    bool members[SIZE] = {false};
    fcidc_random random = {1};
    for (size_t i = 0; i < 100; i++) {
        const size_t member = fcidc_random_below(&random, SIZE);
        bitset_add(sets[i % 2], member);
        members[member] = true;
    }
    bitset_unite(sets[0], sets[1], LIMBS);
    BITSET_FOR_EACH (member, sets[0], LIMBS) {
        assert_true(members[member]);
        members[member] = false;
    }
    assert_memory_equal(members, (bool[SIZE]){false}, sizeof members);
}

typedef struct {
    uint64_t parts[2];
    size_t size;
} stored_key;

static hash_key key_of_entry(const void *user, uint32_t number)
{
    const stored_key *entry = (const stored_key *)user + (number - 1);
    return (hash_key){entry->parts, entry->size};
}

/* All the slots but one fill up, so searches collide and wrap round. Some keys begin others. */
TEST(a_hash_table_finds_what_a_linear_search_finds)
{
    enum { VALUES = 7, KEYS = 1 + VALUES + VALUES * VALUES };
    stored_key entries[KEYS + 1];
    uint32_t slots[KEYS + 1] = {0};
    uint32_t count = 0;
    fcidc_random random = {1};
    for (unsigned draw = 0; draw < 4000; draw++) {
        stored_key *drawn = &entries[count];
        drawn->parts[0] = fcidc_random_below(&random, VALUES);
        drawn->parts[1] = fcidc_random_below(&random, VALUES);
        drawn->size = (size_t)fcidc_random_below(&random, 3) * sizeof *drawn->parts;
        uint32_t first = 0;
        while (entries[first].size != drawn->size ||
               memcmp(entries[first].parts, drawn->parts, drawn->size) != 0) {
            first++;
        }
        uint32_t *slot = hash_find(slots, COUNT_OF(slots), key_of_entry(entries, count + 1),
                                   key_of_entry, entries);
        assert_int_equal(*slot, first < count ? first + 1 : 0);
        if (*slot == 0) {
            *slot = ++count;
        }
    }
    assert_int_equal(count, KEYS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_out_of_range_name_the_range),
        cmocka_unit_test(an_unknown_name_lists_the_allowed_ones),
        cmocka_unit_test(the_generator_is_the_same_everywhere),
        cmocka_unit_test(tasks_run_once_each_until_stopped),
        cmocka_unit_test(a_poller_asks_at_once_then_once_a_period_and_stays_stopped),
        cmocka_unit_test(a_union_of_bitsets_lists_the_members_of_both),
        cmocka_unit_test(a_hash_table_finds_what_a_linear_search_finds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
