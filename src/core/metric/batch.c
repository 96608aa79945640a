/* Chooses the vector instructions at run time, and hands each batch to the kernel for them. */
#include "core/metric/batch.h"
#include "core/metric/vector.h"
#include "core/metric/word.h"

vector_path vector_best(void)
{
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512bitalg") &&
        __builtin_cpu_supports("avx512vpopcntdq")) {
        return VECTOR_AVX512;
    }
    if (__builtin_cpu_supports("avx2")) {
        return VECTOR_AVX2;
    }
#endif
    return VECTOR_PORTABLE;
}

static const lcs_kernel *kernel_on(vector_path path, const fcidc_alphabet *alphabet)
{
    const fcidc_metric_kind metric = fcidc_alphabet_metric(alphabet)->kind;
#if defined(__x86_64__)
    static const lcs_kernel *const kernels[VECTOR_PATHS] = {kernel_portable, kernel_avx2,
                                                            kernel_avx512};
    return &kernels[path][metric];
#else
    (void)path;
    return &kernel_portable[metric];
#endif
}

void lcs_panel_fill(lcs_panel *panel, vector_path path, const fcidc_alphabet *alphabet,
                    const uint64_t *words, unsigned length)
{
    uint64_t varying = 0;
    for (size_t i = 0; i < PANEL_WORDS; i++) {
        varying |= words[i] ^ words[0];
    }
    const unsigned last = (bits_width(varying) + alphabet->width - 1) / alphabet->width;
    const unsigned each = alphabet_is_insdel(alphabet) ? 1 : alphabet->width; /* bits of a lane */
    const unsigned lane = (last * each <= 16 ? 16 : last * each <= 32 ? 32 : 64) / each;
    panel->first = words[0];
    panel->alphabet = alphabet;
    panel->length = length;
    panel->head_length = length > lane ? length - lane : 0;
    panel->head = lcs_pattern_in(
        alphabet->width,
        fcidc_word_slice_in(alphabet, (fcidc_word){words[0], length}, 0, panel->head_length));
    panel->path = path;
    kernel_on(path, alphabet)->fill(panel, words);
}

void lcs_panel_rows(const lcs_panel *panel, const uint64_t *rows, size_t count,
                    uint8_t lcs[][PANEL_WORDS])
{
    kernel_on(panel->path, panel->alphabet)->rows(panel, rows, count, lcs);
}

void lcs_many(vector_path path, const fcidc_alphabet *alphabet, fcidc_word head, fcidc_word tail,
              const uint64_t *others, unsigned length, size_t count, uint8_t *lcs)
{
    kernel_on(path, alphabet)
        ->many(alphabet, (const fcidc_word[]){tail, head}, others, length, count, lcs);
}

void fcidc_lcs_many_in(const fcidc_alphabet *alphabet, fcidc_word a, const uint64_t *others,
                       unsigned length, size_t count, uint8_t *lcs)
{
    fcidc_matches_many_in(fcidc_alphabet_of(alphabet->kind), a, others, length, count, lcs);
}

void fcidc_matches_many_in(const fcidc_alphabet *alphabet, fcidc_word a, const uint64_t *others,
                           unsigned length, size_t count, uint8_t *matches)
{
    lcs_many(vector_best(), alphabet, a, (fcidc_word){0, 0}, others, length, count, matches);
}
