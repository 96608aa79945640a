/* Writing and reading a certificate as JSON. A certificate is a set of messages that has no code
 * of some length, and so proves a lower bound. docs/optimal.md lists its keys. */
#ifndef CLI_RUN_CERTIFICATE_JSON_H
#define CLI_RUN_CERTIFICATE_JSON_H

#include "io/write/writer.h"

#include <fcidc/search.h>

/* JSON's null for NULL, and NULL if memory runs out. */
json_t *certificate_to_json(const fcidc_alphabet *alphabet, const fcidc_certificate *certificate);

/* Reads one whose messages must have k symbols. Only its form is checked, and not its claim. The
 * caller frees it. */
fcidc_status certificate_from_json(const fcidc_alphabet *alphabet, unsigned k, const json_t *object,
                                   fcidc_certificate **certificate, fcidc_error *error);

#endif
