#include "cli/cli.h"

#include <locale.h>

int main(int argc, char **argv)
{
    setlocale(LC_CTYPE, ""); /* the character set alone: numbers keep their decimal point */
    return cli_run(argc, argv);
}
