/* Judges what a program printed for several searches in one run. Private to this folder.
 *
 * Nothing says where one search's answer ends among headings, prompts and blank lines. But the
 * program has also been run on each search alone, and those answers are right. What all such
 * outputs start and end with, as "Case 1:", is their frame, and the rest of each is its core.
 *
 * The output is right if it is the cores in order, with only parts of the frame around them. It is
 * wrong only if, besides, no way to cut it gives pieces that read as the right answers, and nothing
 * suggests that the program lays out several answers in another way than one. */
#pragma once

#include "harness/loaders/native/reading.h"

/* One search, and what the program printed for it alone. A NUL follows that. */
typedef struct {
    nb_bytes text, pattern, printed;
} nb_lone_run;

/* Whether the rule reads the oracle's answer in what was printed. */
bool nb_lone_run_is_right(const nb_reading_rule *rule, nb_lone_run run);

typedef struct nb_output_form nb_output_form;

/* Learns from runs that are right, which should have many different answers. There is at least one.
 * The rule is borrowed. */
nb_output_form *nb_output_form_learn(const nb_reading_rule *rule, const nb_lone_run *runs,
                                     size_t count);
void nb_output_form_free(nb_output_form *form);

typedef enum {
    NB_BATCH_RIGHT,
    NB_BATCH_UNCLEAR,
    NB_BATCH_WRONG,
} nb_batch_verdict;

/* `printed` is for these searches in one run, and a NUL follows it. They are among those that the
 * form was learnt from. */
nb_batch_verdict nb_output_form_judge(const nb_output_form *form, const nb_lone_run *searches,
                                      size_t count, nb_bytes printed);
