/* An allocator that fails on demand. The program must be linked with --wrap for each function that
 * scarce.c defines. */
#ifndef TESTS_FUZZ_SCARCE_H
#define TESTS_FUZZ_SCARCE_H

/* Starts counting. Allocation number `failing`, from 1, will fail; with 0 none will. */
void scarce_start(long failing);

typedef struct {
    long requests;
    long unfreed;
} scarce_count;

scarce_count scarce_stop(void);

#endif
