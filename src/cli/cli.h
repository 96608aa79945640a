/* The command line as a whole: parses the arguments, runs the command, reports any failure, and
 * returns the exit status. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

int cli_run(int argc, char **argv);

#endif
