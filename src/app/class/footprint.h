/* A class is a hundred processes on the teacher's machine, so each must take little of it. */
#ifndef APP_CLASS_FOOTPRINT_H
#define APP_CLASS_FOOTPRINT_H

/* For the whole process, and so before any thread starts. */
void footprint_reduce(void);

#endif
