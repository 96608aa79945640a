#include "io/write/latex_symbols.h"

#include "core/base/error.h"
#include "io/write/escape.h"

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

static const latex_accent accents[] = {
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

const char *latex_symbol(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (symbols[i].character == character) {
            return symbols[i].command;
        }
    }
    return NULL;
}

const latex_accent *latex_accent_of(uint32_t mark)
{
    for (size_t i = 0; i < COUNT_OF(accents); i++) {
        if (accents[i].mark == mark) {
            return &accents[i];
        }
    }
    return NULL;
}

const latex_accent *latex_decompose(uint32_t *character)
{
    for (size_t i = 0; *character >= 0x80 && i < COUNT_OF(accents); i++) {
        const char *bases = accents[i].bases;
        for (const char *composed = accents[i].composed; *composed != '\0';) {
            const uint32_t base = escape_next(&bases);
            if (escape_next(&composed) == *character) {
                *character = base;
                return &accents[i];
            }
        }
    }
    return NULL;
}
