/* A script is refused by name or parsed, and its words and blocks survive being written again. */
#include "app/script/script.h"
#include "fuzz/fuzz.h"
#include "io/read/source.h"

#include <string.h>

static void check_round_trip(const statement *original)
{
    const size_t count = original->count < SCRIPT_MAX_WORDS ? original->count : SCRIPT_MAX_WORDS;
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    ensure(stream != NULL);
    fputs("command", stream);
    for (size_t i = 1; i < count; i++) {
        ensure(strlen(original->rests[i]) <= SCRIPT_MAX_LINE);
        fputc(' ', stream);
        script_write_word(stream, original->words[i]);
    }
    fputc('\n', stream);
    if (original->block != NULL) {
        script_write_block(stream, original->block);
    }
    ensure(fclose(stream) == 0);
    script *again = NULL;
    ensure(script_parse("again", text, size, &again, NULL) == FCIDC_OK && again->count == 1);
    const statement *copy = &again->statements[0];
    ensure(copy->count == count);
    for (size_t i = 1; i < count; i++) {
        ensure(strcmp(copy->words[i], original->words[i]) == 0);
    }
    ensure(original->block == NULL ||
           (copy->block != NULL && strcmp(copy->block, original->block) == 0));
    script_free(again);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const read_source source = {"fuzzed", size > 0 ? (const char *)data : "", size};
    statement typed;
    statement_parse(source.bytes, size, &typed, NULL);
    statement_clear(&typed);

    char *text = NULL;
    script *parsed = NULL;
    fcidc_error error;
    if (read_text(source, SCRIPT_MAX_BYTES, NULL, NULL, &text, &error) != FCIDC_OK ||
        script_parse(source.name, text, strlen(text), &parsed, &error) != FCIDC_OK) {
        ensure(strncmp(error.message, "fuzzed:", strlen("fuzzed:")) == 0);
    }
    for (size_t i = 0; parsed != NULL && i < parsed->count; i++) {
        check_round_trip(&parsed->statements[i]);
    }
    script_free(parsed);
    free(text);
    return 0;
}
