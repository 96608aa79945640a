#include "app/state/references.h"

#include <stdlib.h>
#include <string.h>

void references_release(references *handles)
{
    fcidc_function_release(handles->function);
    fcidc_code_release(handles->code);
    fcidc_matrix_release(handles->matrix);
    fcidc_frame_release(handles->frame);
    fcidc_codec_release(handles->codec);
    if (refcount_release(handles->scheme)) {
        fcidc_scheme_free(handles->scheme->scheme);
        free(handles->scheme);
    }
    *handles = (references){0};
}

void references_assign(void *to, const void *from, size_t size)
{
    const references *const source = from;
    fcidc_function_retain(source->function);
    fcidc_code_retain(source->code);
    fcidc_matrix_retain(source->matrix);
    fcidc_frame_retain(source->frame);
    fcidc_codec_retain(source->codec);
    refcount_retain(source->scheme);
    references_release(to);
    memcpy(to, from, size);
}
