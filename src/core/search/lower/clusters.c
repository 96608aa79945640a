/* Messages that j deletions turn into one word are at most 2j apart. If they have M values, their
 * redundancies include M words that are 2(t + 1 − j) apart (Lemma 3.14): a uniform code. */
#include "core/base/number.h"
#include "core/metric/descendants.h"
#include "core/search/lower/clique.h"
#include "core/search/lower/lower.h"

enum { WORK_PER_DEPTH = 1 << 22 };

typedef struct {
    size_t values;
    unsigned gap;
    fcidc_word common;
    uint32_t *messages; /* one of each value */
} message_cluster;

/* The cluster with most values, among all or a spread of the common words. */
static message_cluster richest_cluster(search_worker *worker, unsigned deletions)
{
    const search_problem *problem = worker->problem;
    const uint32_t *values = fcidc_function_values(problem->function);
    const size_t size =
        supersequences_count_in(problem->alphabet, problem->k - deletions, deletions);
    uint32_t *messages = worker_alloc(worker, size, sizeof *messages);
    const worker_block *mark = worker_mark(worker);
    uint64_t *list = worker_alloc(worker, size, sizeof *list);
    uint32_t *seen =
        worker_alloc(worker, fcidc_function_value_count(problem->function), sizeof *seen);
    const bool able = messages != NULL && list != NULL && seen != NULL;
    message_cluster best = {0, problem->widest - deletions, {0, problem->k - deletions}, messages};
    const uint32_t commons = (uint32_t)problem_words(problem, best.common.length);
    const uint32_t stride = (uint32_t)(size * commons / WORK_PER_DEPTH) | 1;
    for (uint32_t common = 0; common < commons && able && worker_spend(worker, 4 * size);
         common += stride) {
        supersequences_list_in(problem->alphabet, (fcidc_word){common, best.common.length},
                               deletions, list);
        size_t count = 0;
        for (size_t i = 0; i < size; i++) {
            const uint64_t message = list[i];
            list[count] = message;
            count += seen[values[message]] <= common;
            seen[values[message]] = common + 1;
        }
        if (count > best.values) {
            best.values = count;
            best.common.bits = common;
            for (size_t i = 0; i < count; i++) {
                messages[i] = (uint32_t)list[i];
            }
        }
    }
    worker_release(worker, mark);
    return best;
}

static void prove(search_worker *worker, const message_cluster *cluster, unsigned lower,
                  const char *reason)
{
    incumbent_certify(
        worker->incumbent, lower, certificate_of(cluster->messages, cluster->values),
        "messages that contain %s have %zu values, and %s no %zu words of %u %s that are "
        "%u apart",
        fcidc_word_format_in(worker->problem->alphabet, cluster->common).text, cluster->values,
        reason, cluster->values, lower - 1, worker->problem->alphabet->units, 2 * cluster->gap);
}

void clusters_run(search_worker *worker)
{
    const search_problem *problem = worker->problem;
    const unsigned count = MIN_OF(problem->widest - 1, problem->k - 1);
    message_cluster clusters[FCIDC_MAX_T];
    for (unsigned i = 0; i < count; i++) {
        clusters[i] = richest_cluster(worker, i + 1);
        prove(worker, &clusters[i],
              counting_length(problem->alphabet, clusters[i].values, clusters[i].gap),
              "counting descendants allows");
        /* On bits, counting_bounds() looks for three such words among the first messages. */
        if (problem->alphabet->kind != FCIDC_BINARY) {
            prove(worker, &clusters[i],
                  pigeonhole_length(problem->alphabet, clusters[i].values, clusters[i].gap),
                  "a shared commonest base allows");
        }
    }
    /* A cluster that has a code of one length has one of every greater length. */
    for (unsigned i = 0; i < count && worker_spend(worker, 0);) {
        const unsigned r = incumbent_length_to_refute(worker->incumbent);
        uint64_t words[CLIQUE_MAX_WORDS];
        const fcidc_answer answer =
            clique_decide(worker, clusters[i].values, r, clusters[i].gap, words);
        if (answer == FCIDC_NO_CODE_EXISTS) {
            prove(worker, &clusters[i], r + 1, "a clique search finds");
        }
        i += r == incumbent_length_to_refute(worker->incumbent) && answer != FCIDC_NO_CODE_EXISTS;
        if (incumbent_closed(worker->incumbent)) {
            return;
        }
    }
}
