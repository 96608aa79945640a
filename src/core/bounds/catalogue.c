/* Every bound. To add one, write its evaluator and give it a row here and in docs/bounds.md.
 *
 * A row is binary only unless it has `any_alphabet`, beside the reason. Lemmas 3.14, 3.15 and 3.18,
 * on the distance of two words of two blocks, only cut alignments, and so hold in any alphabet.
 * A row is for insertions and deletions unless it names another `metric`. */
#include "core/bounds/catalogue.h"
#include "core/base/nearest.h"
#include "core/base/text.h"

#include <stdio.h>
#include <string.h>

/* Sections 5 and 6 have the same lower bounds. */
#define REPRESENTATIVES_FORMULA "r ≥ N⁽¹⁾([2t + 2 − 2⌈|i − j|/2⌉]⁺)"
#define REPRESENTATIVES_CONDITIONS                                                                 \
    "Cor. 3.24 on one message for each value. The entries are clamped at 0, as in the proof."
#define BRACKET_FORMULA(sign) "r ≥ (2/(t + 2)²)·[5t(t + 1)(t + 2)/6 + ⌈t/2⌉(t + 1) " sign " ⌈t/2⌉²]"
#define BRACKET_CONDITIONS                                                                         \
    "k ≥ t + 2. Lemma 3.34 on t + 2 representatives; the bracket is the sum of their entries."
#define PRINTED_BRACKET_CONDITIONS                                                                 \
    "k ≥ t + 2. Misderived but true: the proof's sum has a minus for the last sign, "            \
    "but the printed value stays below the 2t of three close messages."
#define SIMPLIFIED_FORMULA                                                                         \
    "r ≥ (10t³ + 39t² + 26t)/(3(t + 2)²) for even t, with 38t + 29 in place of 26t for odd t"
#define SIMPLIFIED_CONDITIONS                                                                      \
    "k ≥ t + 2. False: it is at least twice what the bracket gives. Also in Table 1."

#define COUNT_FORMULA(q) "r ≤ min{n ≥ k : " q "ⁿ > Σ B(n, I(i, j) − 2) over i < j, for every j}"
#define CLASSICAL_COUNT_FORMULA(q) "r ≤ min{n : " q "ⁿ > (E − 1)·B(n, 2t)}"
#define SPHERE_FORMULA(q) "r ≥ min{n : " q "ⁿ ≥ E·V(n, t)} − k"
#define GV_VALUES_FORMULA(q) "r ≤ min{n : " q "ⁿ > (E − 1)·V(n, 2t − 1)}"
#define GV_MESSAGES_FORMULA(q) "r ≤ min{n : " q "ⁿ > V(k + n, 2t) − V(n, 2t)}"
#define VOLUME_IS "V(n, s) counts the words of length n within s substitutions of one."

/* A sound bound whose formula has the size of the alphabet in it. */
#define INFO_BY_ALPHABET(name, statement, title, side, binary, dna, conditions)                    \
    .info = {name, statement, title, side, FCIDC_SOUND, binary, conditions},                       \
    .dna_info = {name, statement, title, side, FCIDC_SOUND, dna, conditions}

static const bound_row ROWS[] = {
    {INFO_BY_ALPHABET(
         "singleton", "Lemma 2.14", "Singleton bound", FCIDC_SIDE_LOWER, "r ≥ t + log₂ E − k",
         "r ≥ t + log₄ E − k",
         "One codeword for each of the E ≥ 2 values makes a classical code of distance "
         "2t + 2. For a bijection this is r ≥ t (Remark 3.25)."),
     .evaluate = evaluate_singleton, .any_k = true,
     .any_alphabet = true /* the codewords differ before their last t symbols */},
    {.info = {"type1-length", "Thm. 3.20", "type 1 matrix of all messages", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, "r ≥ N⁽¹⁾(type 1 matrix of all messages)",
              "Any function. The distance of two codewords is at most the sum over their blocks. "
              "Only a lower bound on N⁽¹⁾ counts; a greedy length does not."},
     .evaluate = evaluate_type1_length,
     .any_alphabet = true /* Lemma 3.14 */},
    {.info = {"two-messages", "Cor. 3.24", "two close messages", FCIDC_SIDE_LOWER, FCIDC_SOUND,
              "r ≥ N⁽¹⁾(2, 2t) = t",
              "The function is not constant, so two messages of different values are 2 apart."},
     .evaluate = evaluate_two_messages,
     .any_k = true,
     .any_alphabet = true /* substitutions lead from any message to any other */},
    {.info = {"three-messages", "Cor. 3.24", "three close messages", FCIDC_SIDE_LOWER, FCIDC_SOUND,
              "r ≥ N⁽¹⁾(3, 2t) = 2t",
              "Three messages of different values are pairwise 2 apart. Two of any three words of "
              "r bits share a majority bit, so they are at most r apart."},
     .evaluate = evaluate_three_messages},
    {.info = {"subset-length", "Cor. 3.24", "type 1 matrix of a subset", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, "r ≥ N⁽¹⁾(type 1 matrix of any messages)",
              "Any subset will do. This one is the better of two that are grown greedily."},
     .evaluate = evaluate_subset_length,
     .any_alphabet = true /* Lemma 3.14 */},
    {.info = {"supersequence", "Lemma 3.33", "Plotkin bound by supersequence", FCIDC_SIDE_LOWER,
              FCIDC_CONDITIONAL, "r ≥ (N − √(N² − 4SN/M²))/2",
              "Conditional: N ≥ 4S/M², and a shortest type 1 code must have a common supersequence "
              "of N bits, which is not checked. It is shown for the most favourable N, on the "
              "subset of Lemma 3.34, which is never weaker."},
     .evaluate = evaluate_supersequence},
    {.info = {"plotkin-all", "Lemma 3.34", "Plotkin bound, all messages", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, "r ≥ 2S/M²",
              "Any function. M = 2ᵏ, and S is the sum of the type 1 entries above the diagonal."},
     .evaluate = evaluate_plotkin_all},
    {.info = {"plotkin-subset", "Lemma 3.34", "Plotkin bound, chosen subset", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, "r ≥ 2S/M² for even M, 2S/(M² − 1) for odd M",
              "Any M ≥ 2 messages (Cor. 3.24); S is the sum of their type 1 entries above the "
              "diagonal. These are the best that a greedy choice finds."},
     .evaluate = evaluate_plotkin_subset},
    {.info = {"plotkin-classical", "Cor. 3.35", "classical Plotkin bound", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, "r ≥ (E − 1)·d/E − k for even E, E·d/(E + 1) − k for odd E",
              "One codeword for each of the E ≥ 2 values makes a classical code of distance "
              "d = 2t + 2."},
     .evaluate = evaluate_plotkin_classical,
     .any_k = true},
    {.info = {"classical-length", "Cor. 3.38", "shortest classical code", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, "r ≥ N⁽¹⁾(E, 2t + 2) − k",
              "One codeword for each of the E values makes a classical code. This is the half of "
              "the printed equality that holds."},
     .evaluate = evaluate_classical_length,
     .any_alphabet = true /* by the definition of a code */},
    {.info = {"vt-length-lower", "Lemma 4.2", "vt: representatives", FCIDC_SIDE_LOWER, FCIDC_SOUND,
              "r ≥ N⁽¹⁾(k + 1, 2t)",
              "The k + 1 messages of weight at most 1 have different values and are pairwise 2 "
              "apart (Remark 4.3)."},
     .evaluate = evaluate_moving_one,
     .any_k = true,
     .about = "vt"},
    {.info = {"vt-lower", "Cor. 4.4", "vt: closed form", FCIDC_SIDE_LOWER, FCIDC_SOUND,
              "r ≥ 2tk/(k + 1)", "k ≥ 2. Lemma 3.34 on the representatives. Also in Table 1."},
     .evaluate = evaluate_vt_lower,
     .any_k = true,
     .about = "vt"},
    {.info = {"runs-representatives", "Lemma 5.3", "runs: representatives", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, REPRESENTATIVES_FORMULA, REPRESENTATIVES_CONDITIONS},
     .evaluate = evaluate_representatives,
     .about = "runs",
     .any_alphabet = true /* Lemma 3.14 */},
    {.info = {"runs-bracket", "Cor. 5.5", "runs: bracket, sign corrected", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, BRACKET_FORMULA("−"), BRACKET_CONDITIONS},
     .evaluate = evaluate_bracket,
     .any_k = true,
     .about = "runs"},
    {.info = {"runs-bracket-printed", "Cor. 5.5", "runs: bracket as printed", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, BRACKET_FORMULA("+"), PRINTED_BRACKET_CONDITIONS},
     .evaluate = evaluate_bracket_printed,
     .any_k = true,
     .about = "runs"},
    {.info = {"runs-simplified", "Cor. 5.5", "runs: simplified form", FCIDC_SIDE_LOWER,
              FCIDC_UNSOUND, SIMPLIFIED_FORMULA, SIMPLIFIED_CONDITIONS},
     .evaluate = evaluate_simplified,
     .any_k = true,
     .about = "runs",
     .refuted_by = {"runs", 4}},
    {.info = {"maxrun-representatives", "Lemma 6.8", "maxrun: representatives", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, REPRESENTATIVES_FORMULA, REPRESENTATIVES_CONDITIONS},
     .evaluate = evaluate_representatives,
     .about = "maxrun",
     .any_alphabet = true /* Lemma 3.14 */},
    {.info =
         {"maxrun-length-lower", "Cor. 3.24", "maxrun: one symbol moving in a run",
          FCIDC_SIDE_LOWER, FCIDC_SOUND, "r ≥ N⁽¹⁾(⌈k/2⌉ + 1, 2t)",
          "k ≥ 2. A constant message and those that break its run with one other symbol are "
          "pairwise 2 apart, and take every value from ⌊k/2⌋ to k. Not a formula of the paper."},
     .evaluate = evaluate_moving_one,
     .any_k = true,
     .about = "maxrun",
     .any_alphabet = true /* Lemma 3.14 */},
    {.info = {"maxrun-bracket", "Cor. 6.9", "maxrun: bracket, sign corrected", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, BRACKET_FORMULA("−"), BRACKET_CONDITIONS},
     .evaluate = evaluate_bracket,
     .any_k = true,
     .about = "maxrun"},
    {.info = {"maxrun-bracket-printed", "Cor. 6.9", "maxrun: bracket as printed", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, BRACKET_FORMULA("+"), PRINTED_BRACKET_CONDITIONS},
     .evaluate = evaluate_bracket_printed,
     .any_k = true,
     .about = "maxrun"},
    {.info = {"maxrun-simplified", "Cor. 6.9", "maxrun: simplified form", FCIDC_SIDE_LOWER,
              FCIDC_UNSOUND, SIMPLIFIED_FORMULA, SIMPLIFIED_CONDITIONS},
     .evaluate = evaluate_simplified,
     .any_k = true,
     .about = "maxrun",
     .refuted_by = {"maxrun", 4}},
    {.info = {"local2-lower", "Cor. 7.6", "at most 2 values in a ball", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, "r ≥ t",
              "The function is not constant, and no ball of radius 2t holds more than 2 values. "
              "Also in Table 1."},
     .evaluate = evaluate_local2_lower,
     .any_alphabet = true /* as two-messages */},
    {.info = {"local3-lower", "Thm. 7.8", "at most 3 values in a ball", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, "r ≥ ⌈3t/2⌉",
              "No ball of radius 2t holds more than 3 values, and three messages of different "
              "values are pairwise 2 apart. Also in Table 1."},
     .evaluate = evaluate_local3_lower},
    {.info = {"carried", "refutation", "a refutation carried up in k", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, "r ≥ n, if some short messages have no code of length n − 1",
              "The function is of one count, so the messages can be lengthened without moving "
              "apart or coming to share a value. Not a formula of the paper."},
     .evaluate = evaluate_carried,
     .any_k = true,
     .any_alphabet = true /* a common prefix changes no distance */},
    {.info = {"hamming-neighbours", "neighbours", "two close messages", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, "r ≥ 2t",
              "The function is not constant, so two messages of different values are 1 apart."},
     .evaluate = evaluate_neighbours,
     .metric = FCIDC_HAMMING,
     .any_alphabet = true /* substitutions lead from any message to any other */},
    {.info = {"hamming-plotkin", "Lemma 2.16", "Plotkin bound, chosen subset", FCIDC_SIDE_LOWER,
              FCIDC_SOUND, "r ≥ 4S/M² for even M, 4S/(M² − 1) for odd M",
              "Any M ≥ 2 messages; S is the sum of their requirements above the diagonal. These "
              "are the best that a greedy choice finds."},
     .evaluate = evaluate_plotkin_subset,
     .metric = FCIDC_HAMMING},
    {INFO_BY_ALPHABET("hamming-sphere", "packing", "sphere packing, a ball a value",
                      FCIDC_SIDE_LOWER, SPHERE_FORMULA("2"), SPHERE_FORMULA("4"),
                      "Any function, with E values. Only the balls round codewords of different "
                      "values must be disjoint. " VOLUME_IS),
     .evaluate = evaluate_sphere_packing, .metric = FCIDC_HAMMING,
     .any_alphabet = true /* with the alphabet's own balls */},
    {.info = {"ball-closed-form", "Lemma 2.12", "counting with the closed-form ball",
              FCIDC_SIDE_UPPER, FCIDC_SOUND, "r ≤ min{n ≥ t : 2ⁿ > (E − 1)·(e²(n + t)n/t²)ᵗ}",
              "Append a word for each of the E ≥ 2 values (Cor. 3.19), chosen greedily (Lemma "
              "3.37), with every ball at its closed-form size."},
     .evaluate = evaluate_ball_closed_form,
     .any_k = true},
    {.info = {"ball-colours", "Lemma 2.12", "a colour for each word of a ball", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ N⁽¹⁾(B(k, 2t), 2t + 2)",
              "B(k, 2t), the size of the largest ball of messages, is below E. That many colours "
              "tell apart all messages within 2t; append a word for each colour (Lemma 3.18)."},
     .evaluate = evaluate_ball_colours,
     .any_alphabet = true /* first fit, with the alphabet's own balls */},
    {.info = {"greedy-direct", "Def. 3.3", "a code from greedy-direct", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ the redundancy of any valid code",
              "Any function. Not a formula of the paper: the code is built and verified."},
     .evaluate = evaluate_greedy_direct,
     .any_alphabet = true /* the code is verified */},
    {.info = {"append", "Cor. 3.19", "append a word for each value", FCIDC_SIDE_UPPER, FCIDC_SOUND,
              "r ≤ N⁽¹⁾(E, 2t + 2)", "Any function, with E values."},
     .evaluate = evaluate_append,
     .any_k = true,
     .any_alphabet = true /* Lemma 3.18 */},
    {.info = {"type2-length", "Thm. 3.20", "type 2 matrix of all messages", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ N⁽²⁾(type 2 matrix of all messages; k)",
              "Any function. The entries pay 2k in advance for the worst cross-block loss."},
     .evaluate = evaluate_type2_length,
     .any_alphabet = true /* Lemma 3.15 */},
    {.info = {"values-length", "Thm. 3.28", "type 2 matrix of the values", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ N⁽²⁾(type 2 matrix of the values; k)",
              "Any function. All messages of one value share their redundancy."},
     .evaluate = evaluate_values_length,
     .any_alphabet = true /* Lemma 3.15 */},
    {.info = {"estimates-length", "Cor. 3.30", "estimated function distances", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ N⁽²⁾([2t + 2 + 2k − a(i, j)]⁺; k)",
              "Each a(i, j) is at most the function distance. Here it is the largest of 2, twice "
              "the gap between the two values' weights, and Lemma 2.10 on the gap between their "
              "numbers of runs."},
     .evaluate = evaluate_estimates_length,
     .any_alphabet = true /* an edit moves the weight by at most 1, the runs by 2 */},
    {INFO_BY_ALPHABET(
         "count-messages", "Lemma 3.37", "counting, all messages", FCIDC_SIDE_UPPER,
         COUNT_FORMULA("2"), COUNT_FORMULA("4"),
         "I is the type 2 matrix of all messages (Thm. 3.20), in counting order. B is the "
         "largest ball; an entry of 0 blocks nothing."),
     .evaluate = evaluate_count_messages,
     .any_alphabet = true /* first fit, with the alphabet's own balls */},
    {INFO_BY_ALPHABET(
         "count-values", "Lemma 3.37", "counting, values", FCIDC_SIDE_UPPER, COUNT_FORMULA("2"),
         COUNT_FORMULA("4"),
         "I is the type 2 matrix of the values (Thm. 3.28), in ascending order. B is the "
         "largest ball."),
     .evaluate = evaluate_count_values, .any_alphabet = true /* as count-messages */},
    {INFO_BY_ALPHABET("count-classical", "Cor. 3.38", "counting, a word for each value",
                      FCIDC_SIDE_UPPER, CLASSICAL_COUNT_FORMULA("2"), CLASSICAL_COUNT_FORMULA("4"),
                      "Any function, with E values, through Cor. 3.19. B is the largest ball."),
     .evaluate = evaluate_count_classical, .any_k = true,
     .any_alphabet = true /* as count-messages */},
    {.info =
         {"classical-equality", "Cor. 3.38", "classical code, as an equality", FCIDC_SIDE_UPPER,
          FCIDC_UNSOUND, "r = N⁽¹⁾(2ᵏ, 2t + 2) − k",
          "The function is bijective. Only ≥ holds, since a shortest code need not be systematic."},
     .evaluate = evaluate_classical_equality,
     .refuted_by = {"identity", 1}},
    {.info = {"type2-closed-form", "Thm. 3.39", "closed form for N⁽²⁾", FCIDC_SIDE_UPPER,
              FCIDC_UNSOUND, "r ≤ ⌈(ln E + (d − 2)·ln(2ek/(d − 2)))/ln 2⌉",
              "k ≥ 2 and d = 2t + 2k, through Thm. 3.28 and Cor. 3.41. The proof uses ln r ≥ ln K "
              "in the wrong direction; Lemma 3.37 is the sound form."},
     .evaluate = evaluate_type2_closed_form,
     .any_k = true,
     .refuted_by = {"vt", 4}},
    {.info = {"type1-closed-form", "Thm. 3.40", "closed form for N⁽¹⁾", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ max{(2·ln E + 2t·ln 8)/ln 2, (8t/ln 2)·ln(8t/ln 2)}",
              "Any function, through Cor. 3.19. The proof ends with 4t·ln 8 in the first term; the "
              "statement's 2t·ln 8 holds too."},
     .evaluate = evaluate_type1_closed_form,
     .any_k = true},
    {.info = {"largest-entry", "Cor. 3.41", "every entry at its largest", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ N⁽²⁾(E, 2t + 2k; k)",
              "The function is not constant, so the largest entry of the type 2 matrix of its E "
              "values is 2t + 2k."},
     .evaluate = evaluate_largest_entry,
     .any_alphabet = true /* Lemma 3.15 */},
    {.info = {"vt-length-upper", "Lemma 4.2", "vt: type 2 matrix of the values", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ N⁽²⁾(k + 1, 2t + 2k; k)",
              "Any two values of vt are 2 apart (Remark 4.3)."},
     .evaluate = evaluate_largest_entry,
     .about = "vt"},
    {.info = {"vt-upper", "Cor. 4.4", "vt: closed form", FCIDC_SIDE_UPPER, FCIDC_UNSOUND,
              "r ≤ ⌈(ln(k + 1) + 2(t + k − 1)·ln(ek/(t + k − 1)))/ln 2⌉",
              "k ≥ 2. It follows from Thm. 3.39, and fails with it. Also in Table 1."},
     .evaluate = evaluate_type2_closed_form,
     .any_k = true,
     .about = "vt",
     .refuted_by = {"vt", 4}},
    {.info = {"runs-values", "Lemma 5.3", "runs: type 2 matrix of the values", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ N⁽²⁾(2t + 2 + 2k − 2⌈|i − j|/2⌉; k)",
              "The values i and j of runs are 2⌈|i − j|/2⌉ apart."},
     .evaluate = evaluate_runs_values,
     .about = "runs",
     .any_alphabet = true /* a deletion removes 0 to 2 runs */},
    {.info = {"runs-residue", "Thm. 5.6", "runs: residue modulo 2t + 1", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ N⁽¹⁾(2t + 1, 2t + 2)",
              "Any k. Messages within 2t differ by at most 2t runs, so a word for each residue is "
              "enough."},
     .evaluate = evaluate_runs_residue,
     .any_k = true,
     .about = "runs",
     .any_alphabet = true /* a deletion removes 0 to 2 runs */},
    {.info = {"runs-explicit", "Cor. 5.7", "runs: closed form", FCIDC_SIDE_UPPER, FCIDC_SOUND,
              "r ≤ max{2·log₂(2t + 1) + 12t, (8t/ln 2)·ln(8t/ln 2)}",
              "k ≥ t + 2. Thm. 5.6 with the last line of the proof of Thm. 3.40. Also in Table 1."},
     .evaluate = evaluate_runs_explicit,
     .any_k = true,
     .about = "runs"},
    {.info = {"maxrun-estimates", "Lemma 6.6", "maxrun: estimated distances", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ N⁽²⁾(2(t + k + 1 − ⌈|i − j|/(min(i, j) + 1)⌉); k)",
              "Cor. 3.30 with the estimates of Lemma 6.3."},
     .evaluate = evaluate_maxrun_estimates,
     .about = "maxrun",
     .any_alphabet = true /* s insertions cut a run into at most s + 1 */},
    {.info = {"maxrun-upper", "Cor. 6.7", "maxrun: closed form", FCIDC_SIDE_UPPER, FCIDC_UNSOUND,
              "r ≤ ⌈(ln k + 2(t + k − 1)·ln(ek/(t + k − 1)))/ln 2⌉",
              "It follows from Thm. 3.39, and fails with it. Also in Table 1."},
     .evaluate = evaluate_type2_closed_form_any_k,
     .any_k = true,
     .about = "maxrun",
     .refuted_by = {"maxrun", 4}},
    {.info = {"local", "Thm. 7.4", "at most λ values in a ball", FCIDC_SIDE_UPPER, FCIDC_SOUND,
              "r ≤ N⁽¹⁾(λ, 2t + 2)",
              "No ball of radius 2t holds more than λ values, and none skips a value. Only the "
              "ascending order of the values is tried."},
     .evaluate = evaluate_local,
     .any_alphabet = true /* Lemma 3.18 */},
    {.info = {"local2-upper", "Cor. 7.6", "at most 2 values in a ball", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ t + 1",
              "The function is not constant, and no ball of radius 2t holds more than 2 values. "
              "Stronger than printed: balls may skip values, since a message can say whether its "
              "value is the larger in its ball. Also in Table 1."},
     .evaluate = evaluate_local2_upper,
     .any_alphabet = true /* two constant words, and Lemma 3.18 */},
    {.info = {"local3-upper", "Cor. 7.7", "at most 3 values in a ball", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ 2t + 2",
              "No ball of radius 2t holds more than 3 values, and none skips a value. Also in "
              "Table 1."},
     .evaluate = evaluate_local3_upper},
    {.info = {"runs-local", "Remark 7.10", "runs: as a locally bounded one", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ N⁽¹⁾(4t + 1, 2t + 2)",
              "Thm. 7.4 with λ = 4t + 1 from Prop. 7.9. Never better than Thm. 5.6."},
     .evaluate = evaluate_runs_local,
     .any_k = true,
     .about = "runs",
     .any_alphabet = true /* as runs-residue */},
    {INFO_BY_ALPHABET(
         "hamming-gv-values", "GV bound", "Gilbert–Varshamov, values", FCIDC_SIDE_UPPER,
         GV_VALUES_FORMULA("2"), GV_VALUES_FORMULA("4"),
         "Any function. The greedy gives its E values words that are 2t apart. " VOLUME_IS),
     .evaluate = evaluate_gv_values, .metric = FCIDC_HAMMING,
     .any_alphabet = true /* with the alphabet's own balls */},
    {INFO_BY_ALPHABET("hamming-gv-messages", "GV bound", "Gilbert–Varshamov, all messages",
                      FCIDC_SIDE_UPPER, GV_MESSAGES_FORMULA("2"), GV_MESSAGES_FORMULA("4"),
                      "Any function. The greedy keeps all codewords 2t + 1 apart. " VOLUME_IS),
     .evaluate = evaluate_gv_messages, .metric = FCIDC_HAMMING,
     .any_alphabet = true /* with the alphabet's own balls */},
    {.info = {"hamming-greedy", "GV greedy", "a code from greedy-direct", FCIDC_SIDE_UPPER,
              FCIDC_SOUND, "r ≤ the redundancy of any valid code",
              "Any function. The code is built and verified."},
     .evaluate = evaluate_greedy_direct,
     .metric = FCIDC_HAMMING,
     .any_alphabet = true /* the code is verified */},
    {.info = {"rule", "a rule", "a table proved for every k", FCIDC_SIDE_UPPER, FCIDC_SOUND,
              "r ≤ the redundancy of any valid rule",
              "The function is of one count, or a threshold. Not a formula of the paper: a table "
              "is found and proved valid for every k."},
     .evaluate = evaluate_rule,
     .any_k = true,
     .any_alphabet = true /* the rule is proved */},
};

size_t fcidc_bound_count(void)
{
    return COUNT_OF(ROWS);
}

const bound_row *bound_row_at(size_t index)
{
    return index < COUNT_OF(ROWS) ? &ROWS[index] : NULL;
}

const fcidc_bound_info *fcidc_bound_info_of(size_t index)
{
    return fcidc_bound_info_in(&fcidc_binary, index);
}

const fcidc_bound_info *fcidc_bound_info_in(const fcidc_alphabet *alphabet, size_t index)
{
    const bound_row *row = bound_row_at(index);
    if (row == NULL) {
        return NULL;
    }
    return alphabet->kind == FCIDC_DNA && row->dna_info.name != NULL ? &row->dna_info : &row->info;
}

bool fcidc_bound_holds_in(const fcidc_alphabet *alphabet, size_t index)
{
    return index < COUNT_OF(ROWS) && (ROWS[index].any_alphabet || alphabet->kind == FCIDC_BINARY);
}

const fcidc_metric *fcidc_bound_metric(size_t index)
{
    return index < COUNT_OF(ROWS) ? fcidc_metric_of(ROWS[index].metric) : NULL;
}

bool fcidc_bound_is_search(size_t index)
{
    return index < COUNT_OF(ROWS) &&
           (ROWS[index].evaluate == evaluate_carried || ROWS[index].evaluate == evaluate_rule);
}

/* All the names together would not fit in an error, so it lists those with the same initial. */
fcidc_status fcidc_bound_find(const char *name, size_t *index, fcidc_error *error)
{
    char alike[sizeof error->message] = "";
    name_search search = {.typed = name};
    for (size_t i = 0; i < fcidc_bound_count(); i++) {
        const char *known = fcidc_bound_info_of(i)->name;
        if (strcmp(known, name) == 0) {
            *index = i;
            return FCIDC_OK;
        }
        nearest_offer(&search, known);
        if (known[0] == name[0]) {
            text_add_item(alike, sizeof alike, ", ", known);
        }
    }
    return FAIL(error, FCIDC_BAD_INPUT, "unknown bound %s%s%s", nearest_quote(&search).text,
                alike[0] != '\0'
                    ? "; names like it: "
                    : "; allowed: the names in the list of all bounds, such as singleton",
                alike);
}
