/* The input as what a plugin printed as its answer, and as the reason for which it died. */
#include "fuzz/target.h"
#include "harness/loaders/native/reading.h"
#include "harness/runtime/worker/postmortem.h"

#include <string.h>

/* A second reading finds its lines remembered, and must agree with the first. */
static void check_answer(nb_bytes printed, const char *regex, nb_extent extent) {
    nb_error error;
    const nb_reading_rule rule = {extent, true, 1,
                                  regex ? nb_line_reader_new(regex, &error) : NULL};
    const nb_response response = {
        .printed = printed, .text = nb_bytes_of("aaaa"), .pattern = nb_bytes_of("aa")};
    nb_buffer first = {0};
    nb_buffer second = {0};
    const size_t matches = nb_read_response(&rule, &response, 1000, &first);
    require(nb_read_response(&rule, &response, 1000, &second) == matches &&
            nb_bytes_equal(nb_buffer_bytes(&first), nb_buffer_bytes(&second)));
    nb_buffer_free(&second);
    nb_buffer_free(&first);
    nb_line_reader_free(rule.lines);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const regexes[] = {NULL,         "-?[0-9]+",    "(at|index) ([0-9]+)",
                                          "1[0-9]*|no", "at{numbers}", "is {replaced}"};
    static nb_mailbox mailbox;
    uint8_t *const text = (uint8_t *)as_string(data, size);
    check_answer((nb_bytes){text, size}, regexes[size % NB_COUNT(regexes)],
                 (nb_extent)(size / NB_COUNT(regexes) % (NB_TELLS_FOUND + 1)));
    mailbox.last_status = NB_STATUS_MEMORY_ERROR;
    strncpy(mailbox.last_reason, (const char *)text, sizeof mailbox.last_reason - 1);
    const nb_link link = {.mailbox = &mailbox, .printed = {text, size, size + 1}};
    require(nb_cause_of_death(&link, 0).status != NB_STATUS_OK);
    free(text);
    return 0;
}
