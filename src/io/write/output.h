/* An output file that appears whole or not at all: it is written under a temporary name, and then
 * renamed. Devices and pipes are written in place, and a name that ends in .gz gets gzip. */
#ifndef IO_WRITE_OUTPUT_H
#define IO_WRITE_OUTPUT_H

#include "core/base/buffer.h"

#include <fcidc/base.h>

#include <stdio.h>

typedef enum {
    OUTPUT_REPLACE,
    OUTPUT_KEEP_EXISTING, /* fail with FCIDC_BAD_INPUT rather than replace a regular file */
    OUTPUT_AWAIT_READER   /* replace; and wait at a pipe with no reader, where the others fail */
} output_policy;

typedef struct {
    FILE *stream; /* write here; errors are collected by output_commit */
    FILE *stored; /* the file itself: the same stream, unless that compresses */
    output_policy policy;
    char *path;      /* with links followed; NULL for standard output */
    char *temporary; /* NULL while there is no named temporary file */
    bool unnamed;    /* the temporary file gets its name only at the commit */
} output_file;

/* Whether writing to `path` would replace a regular file. */
bool output_would_replace(const char *path);

/* The length of a name without its .gz, if it has that ending. */
size_t output_plain_length(const char *path);

/* Adds a path, once, to the inputs that output_spare_inputs guards. "-" is standard input. */
void output_protect(string_list *inputs, const char *path);

/* Fails if `path`, or standard output for NULL, is the same regular file as one of the inputs, by
 * whatever name or link. */
fcidc_status output_spare_inputs(const char *path, string_list *inputs, fcidc_error *error);

/* A NULL path is standard output. Ignore or catch SIGPIPE and SIGXFSZ, so that a closed pipe and a
 * size limit arrive as errors. */
fcidc_status output_open(output_file *file, const char *path, output_policy policy,
                         fcidc_error *error);

/* Checks every write, puts the file in place, and syncs it and its folder. On failure nothing is
 * left behind and an older file is untouched. Either way the file is closed. */
fcidc_status output_commit(output_file *file, fcidc_error *error);

/* Commits if `status`, that of the writing, is FCIDC_OK. Otherwise discards, and returns it. */
fcidc_status output_finish(output_file *file, fcidc_status status, fcidc_error *error);

/* Closes the file and leaves nothing behind. Harmless on a zeroed or closed one. */
void output_discard(output_file *file);

/* These two are async-signal-safe. */

/* Makes the folders above a file, for the user alone. A failure shows when the file is opened. */
void output_make_folders(char *path);
/* False, with errno set, if not all could be written. */
bool output_write_all(int descriptor, const char *bytes, size_t size);

/* A stream that writes into memory. It must not be moved while it is open. */
typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} memory_text;

fcidc_status memory_text_open(memory_text *out, fcidc_error *error);
/* Gives `status`, which is that of the writing, unless memory ran out. After success the caller
 * frees `text`; after failure it is NULL. */
fcidc_status memory_text_close(memory_text *out, fcidc_status status, fcidc_error *error);

#endif
