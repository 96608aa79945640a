#include "core/base/control.h"
#include "core/base/error.h"
#include "io/read/lines.h"
#include "io/read/read.h"
#include "io/read/read_strands.h"
#include "support/check.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>
#include <zlib.h>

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
        {"@a\nACGTA\n+\nI\n+\n@\n#\n~\n@b\nT\n+b\n!\n", "1 a ACGTA I+@#~;9 b T !;"},
        {"@a\nACGT\n+\nII\n@I", "1 a ACGT II@I;"},
        {"BZh91AY", "f: this is compressed with bzip2, and only gzip is read: pipe it through "
                    "bzcat, and give - as the file"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(listing_of(cases[i][0], strlen(cases[i][0])), cases[i][1]);
    }
}

TEST(a_malformed_fastq_record_is_a_fault_between_sound_ones)
{
    static const char *const records[] = {"@x\nACGT\n+y\nIIII",
                                          "@x 1\nACGT\n+x\nIIII",
                                          "@x\nACGT\n+xy\nIIII",
                                          "@x\nACGT\n+\nIIIII",
                                          "@x\nACGT\n+\nIII",
                                          "@x\nACGT\n+\nII",
                                          "@x\nACGT\n+\nI",
                                          "@x\nACGT\n+\n",
                                          "@x\nACGT\n+\nII\nIII",
                                          "@x\nACGT\n+\nIII ",
                                          "@x\nACGT",
                                          "@x",
                                          "+\nIIII",
                                          "##",
                                          "x\nACGT\n+\nIIII"};
    for (size_t i = 0; i < COUNT_OF(records); i++) {
        char text[96];
        snprintf(text, sizeof text, "@a\nA\n+\nI\n%s\n@b\nGGCC\n+\nIIII\n", records[i]);
        const char *listed = listing_of(text, strlen(text));
        assert_contains(listed, "1 a A I;5!;");
        assert_contains(listed, " b GGCC IIII;");
    }
}

TEST(a_quality_holds_only_printable_ascii)
{
    char text[] = "@a\nACG\n+\nI?I\n";
    char *const middle = strchr(text, '?');
    for (int byte = 0; byte < 256; byte++) {
        *middle = (char)byte;
        assert_int_equal(strcmp(listing_of(text, sizeof text - 1), "1!;") != 0,
                         byte >= 33 && byte <= 126);
    }
}

TEST(a_fastq_record_that_is_cut_anywhere_is_a_fault)
{
    static const char text[] = "@ab\nAC\nGT\n+ab\n@I\n+I";
    for (size_t cut = 1; cut < strlen(text); cut++) {
        assert_string_equal(listing_of(text, cut), "1!;");
    }
    assert_string_equal(listing_of(text, strlen(text)), "1 ab ACGT @I+I;");
}

TEST(wide_text_is_read_with_or_without_its_mark)
{
    static const char little[] = "\xff\xfe>\0\xe9\0\r\0\n\0A\0C\0";
    static const char big[] = "\0\0\0A\0\0\0\n\0\0\0C";
    assert_string_equal(listing_of(little, sizeof little - 1), "1 é AC ;");
    assert_string_equal(listing_of(little + 2, sizeof little - 3), "1 é AC ;");
    assert_string_equal(listing_of(big, sizeof big - 1), "1  A ;2  C ;");
    assert_contains(listing_of(little, sizeof little - 2), "not valid UTF-8 or UTF-16LE");
}

TEST(bases_may_stand_in_groups)
{
    static const char text[] = ">a\nAC  GT\tTT\nGG\n";
    assert_string_equal(listing_of(text, strlen(text)), "1 a ACGTTTGG ;");
}

TEST(a_line_of_any_length_is_one_record)
{
    static char text[16 * LINES_BLOCK];
    const size_t lengths[] = {LINES_BLOCK - 2, LINES_BLOCK - 1,    LINES_BLOCK,
                              STRAND_LONGEST,  STRAND_LONGEST + 1, 3 * LINES_BLOCK - 1,
                              3 * LINES_BLOCK, sizeof text - 8};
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

TEST(a_whole_text_is_unpacked_up_to_its_limit)
{
    char plain[1001] = "";
    unsigned char packed[128];
    memset(plain, 'A', sizeof plain - 1);
    const read_source source = {"f", (char *)packed, gzip(plain, 1000, packed, sizeof packed)};
    char *text = NULL;
    assert_int_equal(read_text(source, 999, NULL, NULL, &text, NULL), FCIDC_PAST_LIMIT);
    assert_ok(read_text(source, 1000, NULL, NULL, &text, NULL));
    assert_string_equal(text, plain);
    free(text);
}

static bool stop_at_third_poll(void *user, const fcidc_progress *progress)
{
    (void)progress;
    return ++*(unsigned *)user % 3 != 0;
}

static void assert_every_reader_stops(read_source source)
{
    unsigned polls = 0;
    const fcidc_control control = {.keep_going = stop_at_third_poll, .user = &polls};
    const read_options options = {.control = &control};
    strand_reader *reader = NULL;
    strand_record *record = NULL;
    const fcidc_status opened = strands_open(source, &control, &reader, NULL);
    assert_int_equal(opened == FCIDC_OK ? strands_next(reader, &record, NULL) : opened,
                     FCIDC_STOPPED);
    strands_close(reader);
    fcidc_function *function = NULL;
    fcidc_code *code = NULL;
    fcidc_rule *rule = NULL;
    fcidc_matrix *matrix = NULL;
    int32_t *literals = NULL;
    size_t count = 0;
    assert_int_equal(read_function(source, &options, &function, NULL), FCIDC_STOPPED);
    assert_int_equal(read_code_or_rule(source, &options, &code, &rule, NULL), FCIDC_STOPPED);
    assert_int_equal(read_matrix(source, &options, &matrix, NULL), FCIDC_STOPPED);
    assert_int_equal(read_model(source, &control, &literals, &count, NULL), FCIDC_STOPPED);
}

TEST(reading_stops_where_no_record_comes)
{
    static char text[1 << 20];
    static unsigned char packed[sizeof text];
    memset(text, '\n', sizeof text);
    assert_every_reader_stops((read_source){"blank", text, sizeof text});
    /* The stream asks twice for this much, so the third poll is the parser's. */
    const fcidc_control control = {.keep_going = stop_at_third_poll, .user = &(unsigned){0}};
    const read_source model = {"model", text, 2 * (size_t)POLL_PERIOD + 1};
    assert_int_equal(read_model(model, &control, &(int32_t *){NULL}, &(size_t){0}, NULL),
                     FCIDC_STOPPED);
    const size_t size = gzip(text, sizeof text, packed, sizeof packed);
    assert_every_reader_stops((read_source){"gzipped", (char *)packed, size});
    memset(packed, 0, sizeof packed);
    gzip("\n", 1, packed, sizeof packed);
    assert_every_reader_stops((read_source){"padded", (char *)packed, sizeof packed});
}

TEST(reading_stops_while_a_pipe_is_silent)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(dup2(ends[0], STDIN_FILENO), STDIN_FILENO);
    assert_every_reader_stops((read_source){.name = "-"});
    close(ends[0]);
    close(ends[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_form_is_read_and_a_fault_stays_in_its_record),
        cmocka_unit_test(wide_text_is_read_with_or_without_its_mark),
        cmocka_unit_test(bases_may_stand_in_groups),
        cmocka_unit_test(a_line_of_any_length_is_one_record),
        cmocka_unit_test(gzip_in_several_members_gives_the_same_records),
        cmocka_unit_test(gzip_that_is_cut_or_damaged_is_an_error),
        cmocka_unit_test(a_malformed_fastq_record_is_a_fault_between_sound_ones),
        cmocka_unit_test(a_quality_holds_only_printable_ascii),
        cmocka_unit_test(a_fastq_record_that_is_cut_anywhere_is_a_fault),
        cmocka_unit_test(a_whole_text_is_unpacked_up_to_its_limit),
        cmocka_unit_test(reading_stops_where_no_record_comes),
        cmocka_unit_test(reading_stops_while_a_pipe_is_silent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
