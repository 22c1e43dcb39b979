/* Gives each report of a sanitizer its class. The sanitizers call these two hooks before they print
 * a report, and are set to go on afterwards, so it is the hooks that end the process. */
#include "harness/runtime/worker/child/faults.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
void __asan_on_error(void);
const char *__asan_get_report_description(void);
size_t __asan_get_report_access_size(void);
int __asan_get_report_access_type(void);
void __ubsan_on_report(void);
void __ubsan_get_current_report_data(const char **kind, const char **message, const char **file,
                                     unsigned *line, unsigned *column, char **address);
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

/* ASan remembers this many instructions that it has reported, and aborts at one more. */
enum {
    MOST_ADDRESS_REPORTS = 25
};

static char reason[400];

/* A report of no access is of a misused function. */
static nb_fault fault_of_call(const char *description) {
    if (strstr(description, "free") || strstr(description, "mismatch"))
        return NB_FAULT_BAD_FREE;
    return strstr(description, "overlap") ? NB_FAULT_UNDEFINED : NB_FAULT_STRAY_INDEX;
}

void __asan_on_error(void) {
    static size_t reports;
    const char *const description = __asan_get_report_description();
    const bool access = __asan_get_report_access_size() > 0;
    const bool write = __asan_get_report_access_type() != 0;
    snprintf(reason, sizeof reason, "%s%s", description,
             !access ? ""
             : write ? " on a write"
                     : " on a read");
    nb_faults_report(!access ? fault_of_call(description)
                     : write ? NB_FAULT_STRAY_WRITE
                             : NB_FAULT_STRAY_READ,
                     reason, ++reports < MOST_ADDRESS_REPORTS);
}

/* ASan fills new memory with the byte 0xbe, or 190, and UBSan sees only a strange value. */
static const char *likely_cause(const char *message) {
    if (strstr(message, " 0xbebebebebebe"))
        return "a pointer in new memory was never given a value: ";
    return strstr(message, "oad of value 190,") ? "a flag in new memory was never given a value: "
                                                : "";
}

void __ubsan_on_report(void) {
    const char *kind = NULL;
    const char *message = NULL;
    const char *file = NULL;
    unsigned line = 0;
    unsigned column = 0;
    char *address = NULL;
    __ubsan_get_current_report_data(&kind, &message, &file, &line, &column, &address);
    snprintf(reason, sizeof reason, "%s%c%s", likely_cause(message),
             tolower((unsigned char)message[0]), message + 1);
    /* UBSan stops what would otherwise be signals, which are crashes in every build. */
    const bool crash = strstr(reason, "null pointer of type") || strstr(reason, "division by zero");
    const bool index =
        strcmp(kind, "out-of-bounds-index") == 0 || strcmp(kind, "insufficient-object-size") == 0;
    const bool no_code_follows =
        strcmp(kind, "unreachable-call") == 0 || strcmp(kind, "missing-return") == 0;
    nb_faults_report(crash   ? NB_FAULT_CRASH
                     : index ? NB_FAULT_STRAY_INDEX
                             : NB_FAULT_UNDEFINED,
                     reason, !crash && !no_code_follows);
}
