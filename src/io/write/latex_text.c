#include "io/write/latex_text.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "io/write/escape.h"

#include <math.h>
#include <string.h>

typedef struct {
    uint32_t mark; /* the combining character */
    bool below;    /* the command of an accent below takes any argument; above, only a letter */
    const char *command;
    const char *math;             /* in math mode, for what is no letter; NULL if there is none */
    const char *composed, *bases; /* each precomposed letter, and that letter without the mark */
} latex_accent;

/* Brackets and stars are braced because a row's closing \\ would take them as its own. Greek
 * letters that look like Latin ones are in italics, to tell them apart. */
/* clang-format off */
static const struct {
    uint32_t character;
    const char *command;
} symbols[] = {
    {'\\', "\\textbackslash{}"}, {'{', "\\{"}, {'}', "\\}"}, {'$', "\\$"}, {'&', "\\&"},
    {'#', "\\#"}, {'%', "\\%"}, {'_', "\\_"}, {'^', "\\^{}"}, {'~', "\\~{}"}, {'<', "$<$"},
    {'>', "$>$"}, {'|', "$|$"}, {'[', "{[}"}, {']', "{]}"}, {'*', "{*}"}, {'-', "-{}"},
    {'`', "\\`{}"}, {'"', "\\texttt{\\char34}"},
    {U'≤', "$\\le$"}, {U'≥', "$\\ge$"}, {U'≠', "$\\ne$"}, {U'≈', "$\\approx$"}, {U'−', "$-$"},
    {U'·', "$\\cdot$"}, {U'×', "$\\times$"}, {U'…', "\\dots{}"}, {U'–', "--"}, {U'—', "---"},
    {U'’', "\\textquoteright{}"}, {U'→', "$\\to$"}, {U'∈', "$\\in$"}, {U'⌈', "$\\lceil$"},
    {U'⌉', "$\\rceil$"}, {U'⌊', "$\\lfloor$"}, {U'⌋', "$\\rfloor$"}, {U'⁺', "$^+$"}, {U'⁽', "$^($"},
    {U'⁾', "$^)$"}, {U'¹', "$^1$"}, {U'²', "$^2$"}, {U'³', "$^3$"}, {U'ᵏ', "$^k$"}, {U'ʳ', "$^r$"},
    {U'₁', "$_1$"}, {U'₂', "$_2$"},
    {U'Æ', "\\AE{}"}, {U'æ', "\\ae{}"}, {U'Œ', "\\OE{}"}, {U'œ', "\\oe{}"}, {U'Ø', "\\O{}"},
    {U'ø', "\\o{}"}, {U'Ł', "\\L{}"}, {U'ł', "\\l{}"}, {U'ß', "\\ss{}"}, {U'ı', "\\i{}"},
    {U'ȷ', "\\j{}"}, {U'§', "\\S{}"}, {U'¶', "\\P{}"}, {U'£', "\\pounds{}"},
    {U'©', "\\copyright{}"}, {U'†', "\\dag{}"}, {U'‡', "\\ddag{}"}, {U'¡', "\\textexclamdown{}"},
    {U'¿', "\\textquestiondown{}"}, {U'‘', "\\textquoteleft{}"}, {U'“', "\\textquotedblleft{}"},
    {U'”', "\\textquotedblright{}"}, {U'µ', "\\textmu{}"}, {U'€', "\\texteuro{}"},
    {U'Ð', "\\UseTextSymbol{T1}{\\DH}"}, {U'ð', "\\UseTextSymbol{T1}{\\dh}"},
    {U'Þ', "\\UseTextSymbol{T1}{\\TH}"}, {U'þ', "\\UseTextSymbol{T1}{\\th}"},
    {U'Đ', "\\UseTextSymbol{T1}{\\DJ}"}, {U'đ', "\\UseTextSymbol{T1}{\\dj}"},
    {U'Ŋ', "\\UseTextSymbol{T1}{\\NG}"}, {U'ŋ', "\\UseTextSymbol{T1}{\\ng}"},
    {U'«', "\\UseTextSymbol{T1}{\\guillemotleft}"}, {U'»', "\\UseTextSymbol{T1}{\\guillemotright}"},
    {U'α', "$\\alpha$"}, {U'β', "$\\beta$"}, {U'γ', "$\\gamma$"}, {U'δ', "$\\delta$"},
    {U'ε', "$\\varepsilon$"}, {U'ζ', "$\\zeta$"}, {U'η', "$\\eta$"}, {U'θ', "$\\theta$"},
    {U'ι', "$\\iota$"}, {U'κ', "$\\kappa$"}, {U'λ', "$\\lambda$"}, {U'μ', "$\\mu$"},
    {U'ν', "$\\nu$"}, {U'ξ', "$\\xi$"}, {U'π', "$\\pi$"}, {U'ρ', "$\\rho$"}, {U'ς', "$\\varsigma$"},
    {U'σ', "$\\sigma$"}, {U'τ', "$\\tau$"}, {U'υ', "$\\upsilon$"}, {U'φ', "$\\varphi$"},
    {U'χ', "$\\chi$"}, {U'ψ', "$\\psi$"}, {U'ω', "$\\omega$"}, {U'ϑ', "$\\vartheta$"},
    {U'ϕ', "$\\phi$"}, {U'ϖ', "$\\varpi$"}, {U'ϱ', "$\\varrho$"}, {U'ϵ', "$\\epsilon$"},
    {U'Γ', "$\\Gamma$"}, {U'Δ', "$\\Delta$"}, {U'Θ', "$\\Theta$"}, {U'Λ', "$\\Lambda$"},
    {U'Ξ', "$\\Xi$"}, {U'Π', "$\\Pi$"}, {U'Σ', "$\\Sigma$"}, {U'Υ', "$\\Upsilon$"},
    {U'Φ', "$\\Phi$"}, {U'Ψ', "$\\Psi$"}, {U'Ω', "$\\Omega$"},
    {U'Α', "$A$"}, {U'Β', "$B$"}, {U'Ε', "$E$"}, {U'Ζ', "$Z$"}, {U'Η', "$H$"}, {U'Ι', "$I$"},
    {U'Κ', "$K$"}, {U'Μ', "$M$"}, {U'Ν', "$N$"}, {U'Ο', "$O$"}, {U'Ρ', "$P$"}, {U'Τ', "$T$"},
    {U'Χ', "$X$"}, {U'ο', "$o$"},
    {U'÷', "$\\div$"}, {U'±', "$\\pm$"}, {U'¬', "$\\neg$"}, {U'∞', "$\\infty$"},
    {U'∅', "$\\emptyset$"}, {U'∩', "$\\cap$"}, {U'∪', "$\\cup$"}, {U'∧', "$\\wedge$"},
    {U'∨', "$\\vee$"}, {U'⊕', "$\\oplus$"}, {U'⊂', "$\\subset$"}, {U'⊆', "$\\subseteq$"},
    {U'∉', "$\\notin$"}, {U'≡', "$\\equiv$"}, {U'←', "$\\gets$"}, {U'↑', "$\\uparrow$"},
    {U'↓', "$\\downarrow$"}, {U'⇒', "$\\Rightarrow$"}, {U'⇔', "$\\Leftrightarrow$"},
    {U'√', "$\\surd$"}, {U'∑', "$\\sum$"}, {U'⊥', "$\\bot$"}, {U'⊤', "$\\top$"}, {U'ℓ', "$\\ell$"},
    {U'•', "$\\bullet$"},
    {U'°', "$^\\circ$"}, {U'′', "$^\\prime$"}, {U'½', "$\\frac12$"}, {U'¼', "$\\frac14$"},
    {U'¾', "$\\frac34$"}, {U'⁻', "$^-$"}, {U'⁰', "$^0$"}, {U'⁴', "$^4$"}, {U'⁵', "$^5$"},
    {U'⁶', "$^6$"}, {U'⁷', "$^7$"}, {U'⁸', "$^8$"}, {U'⁹', "$^9$"}, {U'ⁿ', "$^n$"}, {U'ᵗ', "$^t$"},
    {U'₀', "$_0$"}, {U'₃', "$_3$"}, {U'₄', "$_4$"}, {U'₅', "$_5$"}, {U'₆', "$_6$"}, {U'₇', "$_7$"},
    {U'₈', "$_8$"}, {U'₉', "$_9$"}, {U'ᵢ', "$_i$"}, {U'ⱼ', "$_j$"},
};

static const latex_accent known_accents[] = {
    {0x300, false, "\\`", "\\grave",
     "ÀÈÌÒÙàèìòùǛǜǸǹḔḕṐṑẀẁẦầẰằỀềỒồỜờỪừỲỳ",
     "AEIOUaeiouÜüNnĒēŌōWwÂâĂăÊêÔôƠơƯưYy"},
    {0x301, false, "\\'", "\\acute",
     "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘǴǵǺǻǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰόύώḈḉḖḗḮḯḰḱḾḿṌṍṒṓṔṕṸṹẂẃẤấẮắẾếỐốỚớỨứ",
     "AEIOUYaeiouyCcLlNnRrSsZzÜüGgÅåÆæØøΑΕΗΙΟΥΩϊαεηιϋουωÇçĒēÏïKkMmÕõŌōPpŨũWwÂâĂăÊêÔôƠơƯư"},
    {0x302, false, "\\^", "\\hat",
     "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẐẑẬậỆệỘộ",
     "AEIOUaeiouCcGgHhJjSsWwYyZzẠạẸẹỌọ"},
    {0x303, false, "\\~", "\\tilde",
     "ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ",
     "ANOanoIiUuVvÂâĂăEeÊêÔôƠơƯưYy"},
    {0x304, false, "\\=", "\\bar",
     "ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭȰȱȲȳḠḡḸḹṜṝ",
     "AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõȮȯYyGgḶḷṚṛ"},
    {0x306, false, "\\u", "\\breve", "ĂăĔĕĞğĬĭŎŏŬŭḜḝẶặ", "AaEeGgIiOoUuȨȩẠạ"},
    {0x307, false, "\\.", "\\dot",
     "ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄṅṖṗṘṙṠṡṤṥṦṧṨṩṪṫẆẇẊẋẎẏẛ",
     "CcEeGgIZzAaOoBbDdFfHhMmNnPpRrSsŚśŠšṢṣTtWwXxYyſ"},
    {0x308, false, "\\\"", "\\ddot", "ÄËÏÖÜäëïöüÿŸΪΫϊϋḦḧṎṏṺṻẄẅẌẍẗ", "AEIOUaeiouyYΙΥιυHhÕõŪūWwXxt"},
    {0x30a, false, "\\r", "\\mathring", "ÅåŮůẘẙ", "AaUuwy"},
    {0x30b, false, "\\H", NULL, "ŐőŰű", "OoUu"},
    {0x30c, false, "\\v", "\\check",
     "ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔǙǚǦǧǨǩǮǯǰȞȟ",
     "CcDdEeLlNnRrSsTtZzAaIiOoUuÜüGgKkƷʒjHh"},
    {0x323, true, "\\d", NULL,
     "ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉẒẓẠạẸẹỊịỌọỢợỤụỰựỴỵ",
     "BbDdHhKkLlMmNnRrSsTtVvWwZzAaEeIiOoƠơUuƯưYy"},
    {0x326, true, "\\textcommabelow", NULL, "ȘșȚț", "SsTt"},
    {0x327, true, "\\c", NULL, "ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ", "CcGgKkLlNnRrSsTtEeDdHh"},
    {0x328, true, "\\UseTextAccent{T1}{\\k}", NULL, "ĄąĘęĮįŲųǪǫ", "AaEeIiUuOo"},
    {0x331, true, "\\b", NULL, "ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ", "BbDdKkLlNnRrTtZzh"},
};
/* clang-format on */

/* NULL for a character that stands for itself, or that has no command. */
static const char *command_of(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (symbols[i].character == character) {
            return symbols[i].command;
        }
    }
    return NULL;
}

/* NULL if LaTeX lacks this combining mark. */
static const latex_accent *accent_of(uint32_t mark)
{
    for (size_t i = 0; i < COUNT_OF(known_accents); i++) {
        if (known_accents[i].mark == mark) {
            return &known_accents[i];
        }
    }
    return NULL;
}

/* Takes the last accent off a precomposed letter, such as é, and returns it. NULL if it has none.
 */
static const latex_accent *decompose(uint32_t *character)
{
    for (size_t i = 0; *character >= 0x80 && i < COUNT_OF(known_accents); i++) {
        const char *bases = known_accents[i].bases;
        for (const char *composed = known_accents[i].composed; *composed != '\0';) {
            const uint32_t base = text_next(&bases);
            if (text_next(&composed) == *character) {
                *character = base;
                return &known_accents[i];
            }
        }
    }
    return NULL;
}

enum { MAX_ACCENTS = 4, MAX_SPELLING = 256 };

/* A character with its accents, as LaTeX source. */
typedef struct {
    char text[MAX_SPELLING];
    double width;
} spelling;

/* A character's width in points, in Computer Modern at 10 pt, rounded up to one of a few sizes. */
static double width_of_base(uint32_t character)
{
    static const struct {
        const char *members;
        double width;
    } classes[] = {{"il.,:;!'|[]", 2.8},   {" fj-", 3.4},          {"rstI()", 4},  {"cez", 4.5},
                   {"0123456789ago_/", 5}, {"bdhknpquvxyJS", 5.6}, {"mMW#%", 10.3}};
    for (size_t i = 0; character < 0x80 && i < COUNT_OF(classes); i++) {
        if (strchr(classes[i].members, (int)character) != NULL) {
            return classes[i].width;
        }
    }
    return 7.8;
}

/* A character that LaTeX cannot set, as [U+4E2D], or its bytes as \xHH if it is hidden. Sans serif
 * tells these from a label in which the user typed just that.  */
static spelling spell_code(uint32_t character, const char *first, const char *end)
{
    enum { CODE_WIDTH = 49, BYTE_WIDTH = 24 };
    spelling spelt = {"", 0};
    if (!escape_is_hidden(character)) {
        snprintf(spelt.text, sizeof spelt.text, "\\textsf{[U+%04X]}", (unsigned)character);
        spelt.width = CODE_WIDTH;
        return spelt;
    }
    for (; first < end; first++, spelt.width += BYTE_WIDTH) {
        text_append(spelt.text, sizeof spelt.text, "\\textsf{\\textbackslash{}x%02X}",
                    (unsigned char)*first);
    }
    return spelt;
}

static void wrap(spelling *spelt, const char *command, bool in_math)
{
    const spelling inner = *spelt;
    snprintf(spelt->text, sizeof spelt->text, in_math ? "$%s{\\mbox{%.200s}}$" : "%s{%.200s}",
             command, inner.text);
}

/* `accents` lists the innermost first. False if LaTeX cannot set them. */
static bool spell_accented(uint32_t base, const latex_accent *const *accents, size_t count,
                           spelling *spelt)
{
    const char *const symbol = command_of(base);
    if (escape_is_hidden(base) || (symbol == NULL && base >= 0x80)) {
        return false;
    }
    *spelt = (spelling){{(char)base}, width_of_base(base)};
    if (symbol != NULL) {
        snprintf(spelt->text, sizeof spelt->text, "%s", symbol);
    }
    bool bare_letter = symbol == NULL && base != ' ';
    for (size_t i = 0; i < count; i++) {
        if (accents[i]->below) {
            continue;
        }
        if (!bare_letter && accents[i]->math == NULL) {
            return false;
        }
        if (bare_letter && (base == 'i' || base == 'j')) {
            snprintf(spelt->text, sizeof spelt->text, "\\%c", (char)base); /* without its dot */
        }
        wrap(spelt, bare_letter ? accents[i]->command : accents[i]->math, !bare_letter);
        bare_letter = false;
    }
    for (size_t i = 0; i < count; i++) {
        if (accents[i]->below) {
            wrap(spelt, accents[i]->command, false);
        }
    }
    return true;
}

/* Takes a character off the text, with the accents that follow it. */
static spelling take_spelling(const char **text)
{
    const char *const first = *text;
    const uint32_t character = text_next(text);
    const latex_accent *accents[MAX_ACCENTS];
    size_t count = 0;
    uint32_t base = character;
    for (const latex_accent *outer; (outer = decompose(&base)) != NULL; accents[0] = outer) {
        for (size_t i = count++; i > 0; i--) {
            accents[i] = accents[i - 1];
        }
    }
    spelling spelt;
    if (!spell_accented(base, accents, count, &spelt)) {
        return spell_code(character, first, *text);
    }
    for (const char *next = *text; *next != '\0' && count < MAX_ACCENTS; *text = next) {
        spelling further;
        accents[count] = accent_of(text_next(&next));
        if (accents[count] == NULL || !spell_accented(base, accents, ++count, &further)) {
            break;
        }
        spelt = further;
    }
    return spelt;
}

static void write_breakable(FILE *stream, const char *text, double longest_word)
{
    double word = 0;
    for (const char *rest = text; *rest != '\0';) {
        const bool at_start = rest == text;
        const spelling spelt = take_spelling(&rest);
        word = strcmp(spelt.text, " ") == 0 ? 0 : word + spelt.width;
        if (word > longest_word) {
            fputs("\\allowbreak{}", stream);
            word = spelt.width;
        }
        /* TeX drops spaces at either end of a cell, and joins two spaces or apostrophes. */
        if (strcmp(spelt.text, " ") == 0 && (at_start || *rest == ' ' || *rest == '\0')) {
            fputs("\\ {}", stream);
        } else {
            fputs(strcmp(spelt.text, "'") == 0 && *rest == '\'' ? "'{}" : spelt.text, stream);
        }
    }
}

void latex_write(FILE *stream, const char *text)
{
    write_breakable(stream, text, INFINITY);
}

void latex_write_paragraph(FILE *stream, const char *text, double width)
{
    fputs(*text != '\0' ? "\\rightskip0pt plus1fil\\relax " : "",
          stream); /* \raggedright would redefine \\ too */
    write_breakable(stream, text, width);
}

double latex_width(const char *text)
{
    double width = 0;
    while (*text != '\0') {
        width += take_spelling(&text).width;
    }
    return width;
}

double latex_bits_width(size_t count)
{
    return 5.25 * (double)count;
}
