/* The columns of a table of trial cuts, by their titles. */
#pragma once

#include "io/measurement/table/cells.h"

typedef enum {
    TP_TRIAL_SPEED,
    TP_TRIAL_DEPTH,
    TP_TRIAL_RESULT,
    TP_TRIAL_CHATTER_HZ,
    TP_TRIAL_COLUMNS,
} TpTrialColumn;

typedef struct {
    char separator;
    guint width;
    int place[TP_TRIAL_COLUMNS];   /* −1 where there is no such column */
    double size[TP_TRIAL_COLUMNS]; /* of its unit, in rpm, m and Hz; 0 where none is stated */
    int yes_means;                 /* the TpOutcome that the result's title names, or −1 */
} TpTrialColumns;

/* As tp_split_cells(), but where blanks part the cells, a unit stays with its title or number. */
guint tp_trial_split(char *line, char separator, char *cells[TP_MAX_COLUMNS]);

/* Whether the line has titles for speed, depth and result, with any separator. */
gboolean tp_line_has_trial_titles(const char *line);

/* From such a line. Columns that bear on a cut but are not used get a warning. */
gboolean tp_trial_columns_read(TpTrialColumns *columns, const char *line, GPtrArray *warnings,
                               GError **error);

/* The size of a unit of the column's quantity; 0 if the text is none. */
double tp_trial_unit_size(TpTrialColumn column, const char *text);
