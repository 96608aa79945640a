#include <fcidc/base.h>

const char *fcidc_version(void)
{
    return PACKAGE_VERSION;
}
