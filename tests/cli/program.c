#include "cli/program.h"

#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_COMMAND = 4096 };

static char folder[PATH_MAX];
static char *output, *errors;
static json_t *document;

static void forget_result(void)
{
    free(output);
    free(errors);
    json_decref(document);
    output = errors = NULL;
    document = NULL;
}

int program_enter(void **state)
{
    (void)state;
    char program[PATH_MAX];
    char path[4 * PATH_MAX];
    const char *named = getenv("FCIDC");
    const char *base = getenv("TMPDIR");
    const char *inherited = getenv("PATH");
    snprintf(folder, sizeof folder, "%s/fcidc-test-XXXXXX", base != NULL ? base : "/tmp");
    if (realpath(named != NULL ? named : "fcidc", program) == NULL || mkdtemp(folder) == NULL) {
        return -1;
    }
    snprintf(path, sizeof path, "%s:%s", dirname(program), inherited != NULL ? inherited : "/bin");
    return setenv("PATH", path, 1) | setenv("LC_ALL", "C", 1) | chdir(folder);
}

int program_leave(void **state)
{
    (void)state;
    forget_result();
    return chdir("/") | setenv("FCIDC_TEST_FOLDER", folder, 1) |
           system("rm -rf \"$FCIDC_TEST_FOLDER\"");
}

char *file_read(const char *path)
{
    FILE *stream = fopen(path, "r");
    require(stream != NULL && fseek(stream, 0, SEEK_END) == 0, "cannot read %s", path);
    const size_t size = (size_t)ftell(stream);
    char *text = calloc(size + 1, 1);
    rewind(stream);
    require(text != NULL && fread(text, 1, size, stream) == size, "cannot read %s", path);
    fclose(stream);
    return text;
}

void file_write(const char *path, const char *text)
{
    FILE *stream = fopen(path, "w");
    require(stream != NULL && fputs(text, stream) >= 0 && fclose(stream) == 0, "cannot write %s",
            path);
}

static PRINTF_LIKE(3, 0) void run_with(int status, const char *more, const char *format,
                                       va_list arguments)
{
    char command[MAX_COMMAND];
    char line[2 * MAX_COMMAND];
    vsnprintf(command, sizeof command, format, arguments);
    snprintf(line, sizeof line, "(%s%s\n) </dev/null >.output 2>.errors", command, more);
    const int ending = system(line);
    forget_result();
    output = file_read(".output");
    errors = file_read(".errors");
    require(WIFEXITED(ending) && WEXITSTATUS(ending) == status,
            "%s: status %d, not %d\n%.600s%.600s", command, WEXITSTATUS(ending), status, output,
            errors);
}

program_result run(int status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    run_with(status, "", format, arguments);
    va_end(arguments);
    return (program_result){output, errors};
}

json_t *run_json(int status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    run_with(status, " --format json", format, arguments);
    va_end(arguments);
    json_error_t fault;
    document = json_loads(output, JSON_REJECT_DUPLICATES, &fault);
    require(json_is_object(document), "%s in:\n%.900s", fault.text, output);
    return document;
}

json_t *json_at(json_t *value, const char *path)
{
    for (const char *rest = path; *rest != '\0'; rest += *rest == '.') {
        char key[64];
        snprintf(key, sizeof key, "%.*s", (int)strcspn(rest, "."), rest);
        rest += strlen(key);
        value = json_is_array(value) ? json_array_get(value, strtoul(key, NULL, 10))
                                     : json_object_get(value, key);
        require(value != NULL, "no %s in:\n%.900s", path, output);
    }
    return value;
}

json_int_t integer_at(json_t *value, const char *path)
{
    require(json_is_integer(json_at(value, path)), "%s is not an integer", path);
    return json_integer_value(json_at(value, path));
}

const char *string_at(json_t *value, const char *path)
{
    const char *text = json_string_value(json_at(value, path));
    require(text != NULL, "%s is not a string", path);
    return text;
}

void assert_json(json_t *value, const char *path, const char *expected)
{
    char text[MAX_COMMAND];
    snprintf(text, sizeof text, "%s", expected);
    for (char *quote; (quote = strchr(text, '\'')) != NULL;) {
        *quote = '"';
    }
    json_t *wanted = json_loads(text, JSON_DECODE_ANY, NULL);
    const bool equal = json_equal(json_at(value, path), wanted);
    json_decref(wanted);
    require(equal, "%s is %s, not %s", path, json_dumps(json_at(value, path), JSON_ENCODE_ANY),
            text);
}
