/* What a follower of release 1.1 is sent. It fails on any name that it does not know. */
#ifndef APP_CLASS_OLDER_H
#define APP_CLASS_OLDER_H

#include "app/class/protocol.h"

/* The whole state of the screen that tells it to upgrade. A newer follower passes over that. */
#define OLDER_UPGRADE_STATE "# upgrade\n"

/* Appends the `step` and `state` messages for these texts, less the newer settings that are at
 * their defaults. If anything else is newer, they tell the student to upgrade, and this is false.
 */
bool older_write(buffer *out, const char *step, const char *state);

#endif
