/* A crash, on any thread: the emergency file is written, the terminal is restored, and the
 * program dies of its signal. */
#ifndef TUI_TERMINAL_FATAL_H
#define TUI_TERMINAL_FATAL_H

/* On the main thread, while the terminal still has the shell's modes. */
void fatal_catch(void);

/* Puts back what was there before. */
void fatal_release(void);

/* The bytes that restore the screen, which must stay valid; NULL while the shell has it. */
void fatal_set_reset(const char *reset);

#endif
