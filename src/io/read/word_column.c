#include "io/read/word_column.h"

/* A spreadsheet keeps this many digits of a number, and writes zeros for the rest. */
enum { SPREADSHEET_DIGITS = 15 };

void word_column_add(const fcidc_alphabet *alphabet, word_column *column, cell_word cell,
                     size_t line)
{
    const fcidc_word word = cell.word;
    buffer_append(&column->bits, &word.bits, sizeof word.bits);
    if (column->count[word.length]++ == 0) {
        column->first_line[word.length] = line;
    }
    column->keeps_zeros |= cell.keeps_zeros;
    column->keeps_digits |=
        word.length > SPREADSHEET_DIGITS &&
        fcidc_word_slice_in(alphabet, word, SPREADSHEET_DIGITS, word.length - SPREADSHEET_DIGITS)
                .bits != 0;
}

typedef struct {
    unsigned shortest, longest, commonest;
} length_range;

static length_range range_of(const word_column *column)
{
    length_range range = {FCIDC_MAX_LENGTH, 0, 0};
    for (unsigned length = 0; length <= FCIDC_MAX_LENGTH; length++) {
        const size_t count = column->count[length];
        if (count == 0) {
            continue;
        }
        range.shortest = length < range.shortest ? length : range.shortest;
        range.longest = length;
        const size_t most = column->count[range.commonest];
        if (count > most ||
            (count == most && column->first_line[length] < column->first_line[range.commonest])) {
            range.commonest = length;
        }
    }
    return range;
}

/* The length of the first word that does not have the `usual` one. */
static unsigned first_odd_length(const word_column *column, unsigned usual)
{
    unsigned odd = usual;
    for (unsigned length = 0; length <= FCIDC_MAX_LENGTH; length++) {
        if (length != usual && column->count[length] > 0 &&
            (odd == usual || column->first_line[length] < column->first_line[odd])) {
            odd = length;
        }
    }
    return odd;
}

static const char *remedy(column_role role)
{
    return role == COLUMN_REDUNDANCY ? "give the length with -r, or import the column as text"
                                     : "add a column named length, or import the column as text";
}

static fcidc_status refuse_unequal(const word_column *column, column_role role, length_range range,
                                   const rows_reader *reader, fcidc_error *error)
{
    const unsigned odd = first_odd_length(column, range.commonest);
    const bool dropped = !column->keeps_zeros && range.shortest > 0;
    return ROWS_FAIL(reader, column->first_line[odd], error, FCIDC_BAD_INPUT,
                     "words of unequal length: this %s has length %u, but the one on line %zu has "
                     "length %u%s%s",
                     column_name(role), odd, column->first_line[range.commonest], range.commonest,
                     dropped
                         ? "; none begins with 0, so a spreadsheet may have dropped the leading "
                           "zeros: "
                         : "",
                     dropped ? remedy(role) : "");
}

fcidc_status word_column_settle(const word_column *column, column_role role,
                                length_evidence evidence, const rows_reader *reader,
                                column_length *result, fcidc_error *error)
{
    const length_range range = range_of(column);
    const bool may_lack_zeros = !column->keeps_zeros && range.shortest > 0;
    const bool told = evidence == LENGTH_STATED || evidence == LENGTH_LONGEST;
    if (range.shortest != range.longest && !(may_lack_zeros && told)) {
        return refuse_unequal(column, role, range, reader, error);
    }
    const size_t line = column->first_line[range.longest];
    if (evidence == LENGTH_SUSPECT && may_lack_zeros) {
        return ROWS_FAIL(reader, line, error, FCIDC_BAD_INPUT,
                         "a spreadsheet has dropped the leading zeros, so the length of the %s "
                         "cannot be told: %s",
                         column_name(role), remedy(role));
    }
    if (evidence != LENGTH_STATED) {
        result->length = range.longest;
    }
    result->restored = range.shortest < result->length;
    if (range.longest > result->length || (result->restored && !may_lack_zeros)) {
        return ROWS_FAIL(reader, line, error, FCIDC_BAD_INPUT,
                         "this %s has length %u, but the length is given as %u", column_name(role),
                         range.longest, result->length);
    }
    if (result->restored && range.longest > SPREADSHEET_DIGITS && !column->keeps_digits) {
        return ROWS_FAIL(reader, line, error, FCIDC_BAD_INPUT,
                         "a spreadsheet has dropped the leading zeros of each %s, and may have "
                         "rounded it to %d digits: import the column as text",
                         column_name(role), SPREADSHEET_DIGITS);
    }
    return FCIDC_OK;
}
