/* A received word as bits. */
#ifndef CORE_CHANNEL_RECEIVED_H
#define CORE_CHANNEL_RECEIVED_H

#include <fcidc/channel.h>

/* The tail is empty unless the head is full. */
typedef struct {
    fcidc_word head, tail;
} received_bits;

received_bits received_bits_of(const fcidc_received *word);

#endif
