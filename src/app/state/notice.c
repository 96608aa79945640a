#include "app/state/notice.h"

#include "app/state/app.h"

#include <stdarg.h>

void app_tell(app *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(self->notice.text, sizeof self->notice.text, format, arguments);
    va_end(arguments);
    self->notice.is_error = false;
}

void app_complain(app *self, const fcidc_error *error)
{
    app_tell(self, "%s", error->message);
    self->notice.is_error = true;
}

void app_ask(app *self, const char *yes, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(self->asked.text, sizeof self->asked.text, format, arguments);
    va_end(arguments);
    snprintf(self->asked.yes, sizeof self->asked.yes, "%s", yes);
    self->asked.typed[0] = '\0';
}
