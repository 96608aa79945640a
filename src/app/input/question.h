/* Answering a question. Every question guards against a loss, so only the whole word "yes" and
 * Enter agree to it: no stray key can, nor text that was meant for somewhere else. */
#ifndef APP_INPUT_QUESTION_H
#define APP_INPUT_QUESTION_H

#include "app/input/keys.h"
#include "app/state/notice.h"

typedef enum {
    ANSWER_PENDING,
    ANSWER_YES,
    ANSWER_NO,
    ANSWER_ELSEWHERE /* no, and the key keeps its usual meaning */
} answer;

answer question_key(question *asked, key_code key);

#endif
