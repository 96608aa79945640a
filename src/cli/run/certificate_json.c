#include "cli/run/certificate_json.h"

json_t *certificate_to_json(const fcidc_alphabet *alphabet, const fcidc_certificate *certificate)
{
    if (certificate == NULL) {
        return json_null();
    }
    json_t *messages = json_array();
    for (size_t i = 0; i < certificate->message_count; i++) {
        const fcidc_word message = {certificate->messages[i], certificate->k};
        messages =
            writer_json_append(messages, json_string(fcidc_word_format_in(alphabet, message).text));
    }
    if (certificate->weight_count == 0) {
        return json_pack("{si so}", "r", certificate->r, "messages", messages);
    }
    json_t *weights = json_array();
    for (size_t i = 0; i < certificate->weight_count; i++) {
        weights = writer_json_append(weights, json_integer(certificate->weights[i]));
    }
    return json_pack("{si so si so sI sI}", "r", certificate->r, "messages", messages, "prefix",
                     certificate->prefix, "weights", weights, "needed",
                     (json_int_t)certificate->needed, "total", (json_int_t)certificate->total);
}

static fcidc_status read_number(const json_t *value, const char *what, uint64_t most,
                                uint64_t *number, fcidc_error *error)
{
    *number = (uint64_t)json_integer_value(value);
    return json_is_integer(value) && *number <= most
               ? FCIDC_OK
               : FAIL(error, FCIDC_BAD_INPUT, "in the certificate, %s is missing or out of range",
                      what);
}

static fcidc_status read_weights(const json_t *object, fcidc_certificate *read, fcidc_error *error)
{
    uint64_t number;
    for (size_t i = 0; i < read->weight_count; i++) {
        TRY(read_number(json_array_get(json_object_get(object, "weights"), i), "a weight",
                        UINT32_MAX, &number, error));
        read->weights[i] = (uint32_t)number;
    }
    TRY(read_number(json_object_get(object, "prefix"), "prefix", read->k, &number, error));
    read->prefix = (unsigned)number;
    TRY(read_number(json_object_get(object, "needed"), "needed", INT64_MAX, &read->needed, error));
    return read_number(json_object_get(object, "total"), "total", INT64_MAX, &read->total, error);
}

static fcidc_status read_parts(const fcidc_alphabet *alphabet, const json_t *object,
                               fcidc_certificate *read, fcidc_error *error)
{
    uint64_t r;
    TRY(read_number(json_object_get(object, "r"), "r", UINT16_MAX, &r, error));
    read->r = (unsigned)r;
    for (size_t i = 0; i < read->message_count; i++) {
        const char *text =
            json_string_value(json_array_get(json_object_get(object, "messages"), i));
        fcidc_word message;
        if (text == NULL || fcidc_word_parse_in(alphabet, text, &message, NULL) != FCIDC_OK ||
            message.length != read->k) {
            return FAIL(error, FCIDC_BAD_INPUT,
                        "in the certificate, message %zu is not a word of %u %s, in quotes", i + 1,
                        read->k, alphabet->units);
        }
        read->messages[i] = (uint32_t)message.bits;
    }
    if (read->weight_count == 0) {
        return FCIDC_OK;
    }
    TRY(fcidc_require_insdel(alphabet, "a certificate by weights", error));
    return read_weights(object, read, error);
}

fcidc_status certificate_from_json(const fcidc_alphabet *alphabet, unsigned k, const json_t *object,
                                   fcidc_certificate **certificate, fcidc_error *error)
{
    const size_t count = json_array_size(json_object_get(object, "messages"));
    if (count == 0) {
        return FAIL(error, FCIDC_BAD_INPUT, "there is no certificate that names messages");
    }
    fcidc_certificate *read =
        fcidc_certificate_new(count, json_array_size(json_object_get(object, "weights")));
    if (read == NULL) {
        return FAIL_MEMORY(error);
    }
    read->k = k;
    const fcidc_status status = read_parts(alphabet, object, read, error);
    if (status != FCIDC_OK) {
        fcidc_certificate_free(read);
        return status;
    }
    *certificate = read;
    return FCIDC_OK;
}
