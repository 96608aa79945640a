/* What the worksheet says in words. */
#ifndef TUI_PANES_SHEET_REMARKS_H
#define TUI_PANES_SHEET_REMARKS_H

#include "app/views/sheet.h"
#include "tui/panes/panes.h"

/* Beside the rows: the advice asked for, a conflict, a dead end, the verdict, or what to do. */
void sheet_flow_remarks(flow *text, const app *self, const fcidc_sheet *sheet);

/* For the title bar, such as "r=3  3 of 8 filled  ✗ 1 conflict". */
int sheet_put_standing(const app *self, panel line, int x);

/* A key and what it does, which a click does too. */
void sheet_flow_key(flow *text, const char *key, const char *action, const char *meaning);

#endif
