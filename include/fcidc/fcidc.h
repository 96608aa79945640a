/* All of libfcidc. base.h states the conventions; docs/library.md has an example. */
#ifndef FCIDC_FCIDC_H
#define FCIDC_FCIDC_H

#ifdef __cplusplus
extern "C" {
#endif

#include <fcidc/alphabet.h>
#include <fcidc/base.h>
#include <fcidc/binary.h>
#include <fcidc/bounds.h>
#include <fcidc/channel.h>
#include <fcidc/claims.h>
#include <fcidc/code.h>
#include <fcidc/codec.h>
#include <fcidc/compare.h>
#include <fcidc/construct.h>
#include <fcidc/function.h>
#include <fcidc/greedy.h>
#include <fcidc/loss.h>
#include <fcidc/matrix.h>
#include <fcidc/metric.h>
#include <fcidc/rule.h>
#include <fcidc/search.h>
#include <fcidc/sequence.h>
#include <fcidc/sheet.h>
#include <fcidc/simulation.h>

#ifdef __cplusplus
}
#endif

#endif
