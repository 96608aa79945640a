/* The visits that were cut off, as the next start finds them. */
#ifndef APP_SCRIPT_RECOVERED_H
#define APP_SCRIPT_RECOVERED_H

#include "app/state/app.h"

/* Lists them anew, but not the one that has been resumed. Of several that hold the same work, all
 * but the newest are removed. Guests have none. */
void recovered_find(app *self);

/* Shows the list, if there are any. */
void recovered_offer(app *self);

#endif
