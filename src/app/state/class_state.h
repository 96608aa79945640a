/* A live class, as far as the screen shows it. app/class keeps it up to date. */
#ifndef APP_STATE_CLASS_STATE_H
#define APP_STATE_CLASS_STATE_H

#include "app/state/script_state.h"
#include "core/base/buffer.h"

enum { CLASS_MAX_ANSWER = 160, CLASS_TALLY_ROWS = 5 };

typedef struct {
    char text[CLASS_MAX_ANSWER + 1];
} answer_text;

enum { RESUME_CODE_LENGTH = 6 };
/* Thirty-two, so that a random byte favours none. I, O, 0 and 1 would be misread. */
#define RESUME_CODE_SYMBOLS "23456789ABCDEFGHJKLMNPQRSTUVWXYZ"

typedef struct {
    char text[RESUME_CODE_LENGTH + 1];
} resume_code;

typedef struct {
    size_t number; /* in the order of arrival, from 1; a student's next offer keeps it */
    char text[112];
} offer_summary;

typedef struct {
    size_t count;
    bool right;
    answer_text answer;
} tally_row;

/* The answers to one step, as the teacher keeps them. */
typedef struct {
    uint64_t id;
    bool closed; /* the solution has been shown, so later answers do not count */
    char question[LESSON_MAX_CAPTION];
    buffer rows;          /* of tally_row */
    size_t total, others; /* others: what is no possible answer */
    size_t gone;          /* of the total, those from students who have left */
} question_tally;

/* What the class is shown of that. The wrong answers go by falling count. */
typedef struct {
    size_t right, others; /* others: the wrong ones that have no row */
    size_t rows;
    struct {
        size_t count;
        answer_text answer;
    } wrong[CLASS_TALLY_ROWS];
    size_t gone;
    size_t votes[POLL_MAX_CHOICES]; /* of a poll, in place of `right` and `wrong` */
} class_tally;

typedef enum {
    STEP_NONE,
    STEP_CAPTION,
    STEP_QUESTION,
    STEP_REVEALED,
    STEP_EXERCISE,
    STEP_SOLVED /* on the teacher's screen */
} step_kind;

/* All that followers are told of the teacher's lesson. A hint, details or a solution is empty until
 * the teacher shows it. */
typedef struct {
    step_kind kind;
    uint64_t id; /* the same whenever this step is shown */
    size_t number, count;
    char title[160];
    char caption[LESSON_MAX_CAPTION], hint[LESSON_MAX_CAPTION], details[LESSON_MAX_CAPTION];
    bool hinted, detailed;
    char goal[LESSON_MAX_CAPTION], solution[LESSON_MAX_CAPTION];
    answer_kind answer_kind;
    unsigned choices; /* of a poll; otherwise 0 */
    /* The topics that a question leaves in sight; none, unless the teacher says. */
    unsigned visible;
    class_tally tally;
} class_step;

typedef struct {
    size_t following;
    size_t answered; /* or, of an exercise, solved */
    size_t gone;     /* those of them who have left */
    size_t offers;
} class_count;

typedef enum { TEACHER_AWAITED, TEACHER_CONNECTED, TEACHER_GONE } teacher_status;

/* What a student who has stepped out is missing. */
typedef enum { NEWS_NONE, NEWS_BEGUN, NEWS_TASK, NEWS_SOLUTION } class_news;

typedef struct {
    struct server *server; /* of a presenter; at most one of these two is set */
    struct follower *follower;
    struct app *screenless; /* a guest's explorer with no screen, which the follower works in */
    class_step step;
    fcidc_error trouble; /* FCIDC_OK if there is none */

    class_count count; /* this group is for a presenter, and the next for a follower */
    buffer offers;     /* an offer_summary for each, by number */
    size_t open_offer; /* the number of the one on the screen, or 0 */
    bool offer_is_shown;
    struct teacher_place *place; /* what that offer has displaced */
    buffer tallies;              /* of question_tally, in the order asked */

    teacher_status teacher;
    bool following;   /* false once the student has stepped out */
    bool has_work;    /* kept from when the student was out */
    bool behind;      /* the teacher's state is taking a while to compute */
    resume_code code; /* empty unless a presenter holds the work */
    bool work_refused;
    class_news news;
    answer_text answer; /* the student's to this step; empty for none */
} class_state;

#endif
