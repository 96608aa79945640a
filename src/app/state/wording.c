#include "app/state/wording.h"

#include <stdio.h>
#include <string.h>

wording wording_in(const fcidc_alphabet *alphabet, const char *text)
{
    wording result = {""};
    for (size_t used = 0; *text != '\0' && used < sizeof result.text;) {
        const size_t letters = strspn(text, "abcdefghijklmnopqrstuvwxyz");
        const bool is_unit = letters >= strlen("bit") && strncmp(text, "bits", letters) == 0;
        const size_t replaced = is_unit ? strlen("bit") : 0;
        const size_t length = letters > 0 ? letters : 1;
        used += (size_t)snprintf(result.text + used, sizeof result.text - used, "%s%.*s",
                                 is_unit ? alphabet->unit : "", (int)(length - replaced),
                                 text + replaced);
        text += length;
    }
    return result;
}
