#include "core/base/error.h"
#include "io/read/lines.h"
#include "io/read/strands.h"
#include "support/check.h"

#include <inttypes.h>
#include <stdio.h>

/* "line heading word quality;" for each record, or "line!;" for a faulty one; then any error. Long
 * words are given by their length. The text lasts until the next call. */
static const char *listing_of(const void *bytes, size_t size)
{
    static char listed[1 << 20];
    strand_reader *reader = NULL;
    strand_record *record = NULL;
    fcidc_error error;
    FILE *stream = fmemopen(listed, sizeof listed, "w");
    listed[0] = '\0';
    fcidc_status status = strands_open((read_source){"f", bytes, size}, NULL, &reader, &error);
    while (status == FCIDC_OK && (status = strands_next(reader, &record, &error)) == FCIDC_OK &&
           record != NULL) {
        fprintf(stream, "%" PRIu64, record->line);
        if (record->fault != NULL) {
            fputs("!;", stream);
        } else if (record->word.length > 100) {
            fprintf(stream, " %zu;", record->word.length);
        } else {
            fprintf(stream, " %s %s %s;", record->heading.text, record->word.text,
                    record->quality.text);
        }
    }
    fputs(status == FCIDC_OK ? "" : error.message, stream);
    fclose(stream);
    strands_close(reader);
    return listed;
}

TEST(each_form_is_read_and_a_fault_stays_in_its_record)
{
    static const char *const cases[][2] = {
        {"", ""},
        {"0110\n\n 01 \n# note\n1", "1  0110 ;3  01 ;5  1 ;"},
        {"AC\r\nGT\r\n\r\nAA\rCC\r", "1  AC ;2  GT ;4  AA ;5  CC ;"},
        {"\xef\xbb\xbf>a b\nAC GT\n;note\nTT\n\n>\n>c\nA\x1a", "1 a b ACGTTT ;6   ;7 c A ;"},
        {"My strands\n>a\nAC\n", "1  My strands ;2 a AC ;"},
        {"AC\n>a\n", "1  AC ;2  >a ;"},
        {"@a\nAC\n+a\n@+\n@b\nGT\n+\n#;\n", "1 a AC @+;5 b GT #;;"},
        {"@a\nAC\nG\n+\nII\n@\n@b\n\n+\n\n@c\nT\n+\n+\n", "1 a ACG II@;7 b  ;11 c T +;"},
        {"@a\nACG\n+\nII\n@b\nT\n+\nI\n", "1!;5 b T I;"},
        {"@a\nACG\n+\n@I\n@b\nT\n+\nI\n", "1!;5 b T I;"},
        {"@a\nACG\n+\n@b\nT\n+\nI\n", "1!;4 b T I;"},
        {"@a\nACG\n@b\nT\n+\nI\n", "1!;3 b T I;"},
        {"@a\nA\n+\nI\nb\nT\n+\nI\n@c\nG\n+\nI\n@d\nG\n+", "1 a A I;5!;9 c G I;13!;"},
        {"BZh91AY", "f: is compressed with bzip2, and only gzip is read; pipe it through bzcat to "
                    "--input -"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(listing_of(cases[i][0], strlen(cases[i][0])), cases[i][1]);
    }
}

TEST(wide_text_is_read_with_or_without_its_mark)
{
    static const char little[] = "\xff\xfe>\0\xe9\0\r\0\n\0A\0C\0";
    static const char big[] = "\0\0\0A\0\0\0\n\0\0\0C";
    assert_string_equal(listing_of(little, sizeof little - 1), "1 é AC ;");
    assert_string_equal(listing_of(little + 2, sizeof little - 3), "1 é AC ;");
    assert_string_equal(listing_of(big, sizeof big - 1), "1  A ;2  C ;");
    assert_contains(listing_of(little, sizeof little - 2), "is not such text");
}

TEST(a_line_of_any_length_is_one_record)
{
    static char text[4 * LINES_ROOM];
    const size_t lengths[] = {STREAM_PIECE - 2, STREAM_PIECE - 1,   STREAM_PIECE,
                              STRAND_LONGEST,   STRAND_LONGEST + 1, 3 * STREAM_PIECE - 1,
                              3 * STREAM_PIECE, sizeof text - 8};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        char expected[64] = "1!;2  C ;";
        if (lengths[i] <= STRAND_LONGEST) {
            snprintf(expected, sizeof expected, "1 %zu;2  C ;", lengths[i]);
        }
        memset(text, 'A', lengths[i]);
        memcpy(text + lengths[i], "\r\nC\r\n", 6);
        assert_string_equal(listing_of(text, lengths[i] + 5), expected);
    }
}

static size_t gzip(const char *text, size_t size, unsigned char *packed, size_t room)
{
    z_stream deflater = {.next_in = (Bytef *)text, .avail_in = (uInt)size};
    deflater.next_out = packed;
    deflater.avail_out = (uInt)room;
    assert_int_equal(deflateInit2(&deflater, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY),
                     Z_OK);
    assert_int_equal(deflate(&deflater, Z_FINISH), Z_STREAM_END);
    deflateEnd(&deflater);
    return room - deflater.avail_out;
}

TEST(gzip_in_several_members_gives_the_same_records)
{
    static char text[400000];
    static unsigned char packed[sizeof text];
    fcidc_random random = {1};
    for (size_t i = 0; i < sizeof text; i++) {
        text[i] = "ACGT\n"[i % 51 == 50 ? 4 : fcidc_random_below(&random, 4)];
    }
    char *expected = strdup(listing_of(text, sizeof text));
    size_t size = gzip(text, 1000, packed, sizeof packed);
    size += gzip(text + 1000, sizeof text - 1000, packed + size, sizeof packed - size);
    assert_contains(expected, ";7844  ");
    assert_string_equal(listing_of(packed, size), expected);
    assert_string_equal(listing_of(packed, size + 512), expected);
    free(expected);
}

TEST(gzip_that_is_cut_or_damaged_is_an_error)
{
    static const char text[] = "ACGT\nGGCC\nTTAA\n";
    unsigned char packed[128] = {0};
    const size_t size = gzip(text, strlen(text), packed, sizeof packed);
    for (size_t cut = 1; cut < size; cut++) {
        const char *listed = listing_of(packed, cut);
        assert_contains(listed, "the gzip data is truncated");
        assert_lacks(listed, "GG ;");
    }
    memcpy(packed + size, text, sizeof text);
    assert_contains(listing_of(packed, size + 5), "the gzip data is damaged");
    packed[size - 6] ^= 1;
    assert_contains(listing_of(packed, size), "the gzip data is damaged");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_form_is_read_and_a_fault_stays_in_its_record),
        cmocka_unit_test(wide_text_is_read_with_or_without_its_mark),
        cmocka_unit_test(a_line_of_any_length_is_one_record),
        cmocka_unit_test(gzip_in_several_members_gives_the_same_records),
        cmocka_unit_test(gzip_that_is_cut_or_damaged_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
