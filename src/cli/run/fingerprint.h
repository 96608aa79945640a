/* Making sure that a sender and a receiver hold the same code. */
#ifndef CLI_RUN_FINGERPRINT_H
#define CLI_RUN_FINGERPRINT_H

#include "cli/run/invocation.h"

/* Gives the fingerprint of the invocation's code: as a line of text, as a JSON key, or beside a
 * table as a note. Without a code the key is null. */
void fingerprint_report(invocation *work);

/* Fails if --fingerprint is given and is not the code's. */
fcidc_status fingerprint_check(invocation *work);

/* Notes if another machine may build another code from the same options, and what to do then. */
void fingerprint_warn_of_solver(invocation *work);

#endif
