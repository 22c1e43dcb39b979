#include "harness/kinds/searcher/native/probing.h"

#include "harness/base/memory.h"
#include "harness/kinds/respell.h"
#include "harness/kinds/searcher/oracle.h"

#include <string.h>

/* Short, and mostly free of the traps that verify sets. The offsets differ from the
 * counts and the lengths, so that no reading passes for another. Each has the same matches when it
 * is respelt. */
static const char *const easy[NB_PROBE_COUNT][2] = {
    {"thequickbrownfox", "brown"},
    {"xxxxxxcatxx", "cat"},
    {"zzzdogzzzzdogzzdogzz", "dog"},
    {"needleinhay", "needle"},
    {"qqqqqabqqqqabqq", "ab"},
    {"mnopqrstuv", "st"},
    {"abcdefgh", "xyz"},
    {"wwwwkeywwkeywkeywwwkeyw", "key"},
    {"helloworld", "planet"},
    {"roomnumber7or9", "7or"},
};

/* A pattern of one byte needs no table, and its hash has no powers, so most faulty searches find
 * it. These letters are below 101, the usual modulus, and the texts fit small arrays. Each has as
 * many matches as its counterpart above, and the fourth starts with its match too. */
static const char *const one_byte[NB_PROBE_COUNT][2] = {
    {"acdcabdc", "b"}, {"bbbdbbcbb", "c"}, {"ccadcadac", "a"}, {"dabcab", "d"}, {"aadbaabcc", "b"},
    {"abdacb", "c"},   {"abcabc", "d"},    {"bacabadac", "a"}, {"dcbbcd", "a"}, {"cabacdb", "d"},
};

/* These have as many matches too. Each text also has both ends of its pattern, the pattern
 * reversed, and a window with the same hash modulo 101 for one of the bases 2, 10, 26, 31, 128 and
 * 256. */
static const char *const near_misses[NB_PROBE_COUNT][2] = {
    {"cdfeeadffeabaeebeaefe", "fea"},   {"cfdafcbacfafcacdcefacbec", "acf"},
    {"ebfdfdfbeafbedffbebefb", "fbe"},  {"bcafacdadfbfcaacbabaabc", "bca"},
    {"bfbaceedaccadecadcaaade", "cad"}, {"adaeabdbeaabecebacbefd", "abe"},
    {"abdffadcdbcdbececfdcec", "fdb"},  {"bcffcbfccfcbcbfcbefcbaa", "fcb"},
    {"aedadffceacaabadacfa", "cad"},    {"dbbcfefcdefddfcbcbaf", "fcb"},
};

const char *const *nb_probe_of(const nb_probing *results, size_t index) {
    return (results->set == NB_PROBES_ONE_BYTE      ? one_byte
            : results->set == NB_PROBES_NEAR_MISSES ? near_misses
                                                    : easy)[index];
}

/* Sorting by the first letter alone gets none right. Sorting rotations gets some wrong. */
static const char *const texts_to_sort[NB_SORTING_PROBES] = {
    "acabd", "mississippi", "tattletale", "bcbadcbd", "bdbab", "abacbaab",
};

enum {
    HIT_SCORE = 4,
    MOST_HANGS = 2,
    ABSENT_PROBES = 2, /* so many have no match */
    PROBE_MEMORY = 256 << 20
};

static const double probe_seconds = 0.1;

static void keep_response(nb_probing *probe, const nb_answer *answer, const nb_case *asked) {
    probe->answered = true;
    memcpy(probe->spelt[0], asked->text.data, asked->text.length);
    memcpy(probe->spelt[1], asked->pattern.data, asked->pattern.length);
    for (size_t i = 0; i < NB_RAW_ITEMS; i++)
        probe->out[i] = (int)answer->offsets[NB_RAW_OUT + i];
    for (size_t i = NB_RAW_OUTPUT; i < answer->kept; i++)
        nb_buffer_add_byte(&probe->printed, (uint8_t)answer->offsets[i]);
    probe->response = (nb_response){(nb_return)answer->offsets[NB_RAW_RETURNS],
                                    (int64_t)answer->offsets[NB_RAW_VALUE],
                                    probe->out,
                                    NB_RAW_ITEMS,
                                    nb_buffer_bytes(&probe->printed),
                                    nb_bytes_of(probe->spelt[0]),
                                    nb_bytes_of(probe->spelt[1])};
}

/* An alphabet that is malformed is refused by whoever reads the domain. */
void nb_spell_probe(const nb_subject *subject, const char *text, const char *pattern,
                    nb_question *question) {
    nb_question_set(question, nb_bytes_of(text), nb_bytes_of(pattern));
    nb_alphabet alphabet;
    if (subject->alphabet && nb_alphabet_parse(subject->alphabet, &alphabet, &(nb_error){""}) &&
        !(nb_alphabet_has_all(&alphabet, nb_bytes_of(text)) &&
          nb_alphabet_has_all(&alphabet, nb_bytes_of(pattern))))
        nb_respell(&alphabet, (nb_buffer *[]){&question->pattern, &question->text}, 2);
}

bool nb_probes_run(nb_subject *subject, nb_probing *results, nb_error *error) {
    nb_worker *const worker = nb_worker_new(
        subject, NB_BUILD_TIMED, (nb_conditions){probe_seconds, PROBE_MEMORY, .zeroed_heap = true});
    nb_answers answers = {0};
    nb_question question = {0};
    bool ok = true;
    for (size_t i = 0, hangs = 0; ok && i < NB_PROBE_COUNT && hangs < MOST_HANGS; i++) {
        nb_spell_probe(subject, nb_probe_of(results, i)[0], nb_probe_of(results, i)[1], &question);
        const nb_case asked = {nb_buffer_bytes(&question.text),
                               nb_buffer_bytes(&question.pattern),
                               {NB_PLACE_LENIENT, .dirty = true, .stop_after = NB_RAW_LONGEST,
                                .keep = NB_RAW_LONGEST}};
        ok = nb_worker_search(worker, &asked, 1, NULL, &answers, error);
        hangs += answers.ending.status == NB_STATUS_TIMEOUT;
        results[i].was_endless = answers.ending.status == NB_STATUS_TIMEOUT ||
                                 answers.ending.status == NB_STATUS_OUTPUT_LIMIT;
        if (ok && answers.count == 1 && answers.items[0].kept >= NB_RAW_OUTPUT)
            keep_response(&results[i], &answers.items[0], &asked);
    }
    nb_question_free(&question);
    nb_answers_free(&answers);
    nb_worker_free(worker);
    return ok;
}

bool nb_probe_sorting(nb_subject *subject, size_t *right, nb_error *error) {
    nb_worker *const worker = nb_worker_new(
        subject, NB_BUILD_TIMED, (nb_conditions){probe_seconds, PROBE_MEMORY, .zeroed_heap = true});
    nb_answers answers = {0};
    nb_question question = {0};
    bool ok = true;
    *right = 0;
    for (size_t i = 0, hangs = 0; ok && i < NB_SORTING_PROBES && hangs < MOST_HANGS; i++) {
        nb_spell_probe(subject, texts_to_sort[i], "a", &question);
        const nb_case asked = {nb_buffer_bytes(&question.text),
                               nb_buffer_bytes(&question.pattern),
                               {NB_PLACE_LENIENT, .dirty = true}};
        ok = nb_worker_search(worker, &asked, 1, NULL, &answers, error);
        hangs += answers.ending.status == NB_STATUS_TIMEOUT;
        *right += ok && answers.count == 1 && answers.items[0].status == NB_STATUS_OK &&
                  !answers.items[0].report.wrong_array;
    }
    nb_question_free(&question);
    nb_answers_free(&answers);
    nb_worker_free(worker);
    return ok;
}

/* Whether the response has the shape that the rule reads. */
static bool fits(const nb_reading_rule *rule, const nb_response *response) {
    if (rule->printed)
        return true;
    if (response->returns == NB_RETURNS_TRUE)
        return rule->extent == NB_TELLS_FOUND;
    if (response->returns == NB_RETURNS_NUMBER)
        return rule->extent != NB_TELLS_FOUND || (response->value >= -1 && response->value <= 1);
    return (response->returns == NB_RETURNS_POINTER && nb_tells_one_offset(rule->extent)) ||
           (response->returns == NB_RETURNS_LIST && rule->extent == NB_TELLS_ALL);
}

/* A right answer earns more where there is a match, as saying nothing is right where there is
 * none. One answer for all inputs earns nothing, though "yes" is right for most. Nor does a
 * printed "yes" with no "no", as from a program that misreads its input and sometimes crashes. Nor
 * does a number that is never 0 where there is no match, since that counts something else. A
 * printed offset that is there for every input, and mostly wrong, may be a running time, and so is
 * luck. */
long nb_probes_score(const nb_reading_rule *rule, const nb_probing *results) {
    nb_buffer offsets = {0};
    long score = 0;
    nb_tally first = {0};
    size_t alike = 0;
    size_t false_claims = 0;
    bool denies = !rule->printed || rule->extent != NB_TELLS_FOUND;
    for (size_t i = 0; i < NB_PROBE_COUNT; i++) {
        if (!results[i].answered || !fits(rule, &results[i].response))
            continue;
        const nb_bytes text = nb_bytes_of(nb_probe_of(results, i)[0]);
        const nb_tally expected = nb_oracle_told(
            nb_oracle_search(text, nb_bytes_of(nb_probe_of(results, i)[1]), 0, NULL), rule->extent);
        const size_t count = nb_read_response(rule, &results[i].response, text.length, &offsets);
        nb_tally got = {0};
        for (size_t j = 0; nb_tells_offsets(rule->extent) && j < count; j++)
            nb_tally_add(&got, ((const uint64_t *)offsets.data)[j]);
        got.matches = count;
        first = i == 0 ? got : first;
        alike += got.matches == first.matches && got.digest == first.digest;
        denies = denies || (count == 0 && expected.matches == 0);
        false_claims += count > 0 && expected.matches == 0;
        if (count == expected.matches && got.digest == expected.digest)
            score += count > 0 ? HIT_SCORE : 1;
    }
    nb_buffer_free(&offsets);
    const bool counts_work = !nb_tells_offsets(rule->extent) && false_claims == ABSENT_PROBES;
    if (alike == NB_PROBE_COUNT || !denies || counts_work)
        return 0;
    const bool by_luck =
        rule->printed && false_claims == ABSENT_PROBES && score < NB_FULL_SCORE / 2;
    return by_luck && score > NB_LUCKY_SCORE ? NB_LUCKY_SCORE : score;
}

bool nb_probes_suit_query(const nb_reading_rule *rule, const nb_probing *results) {
    nb_buffer offsets = {0};
    bool none = false;
    bool several = !rule->printed || rule->extent != NB_TELLS_ALL;
    for (size_t i = 0; i < NB_PROBE_COUNT; i++) {
        if (!results[i].answered || !fits(rule, &results[i].response))
            continue;
        const size_t count = nb_read_response(rule, &results[i].response,
                                              strlen(nb_probe_of(results, i)[0]), &offsets);
        none =
            none || (count == 0 && !strstr(nb_probe_of(results, i)[0], nb_probe_of(results, i)[1]));
        several = several || count > 1;
    }
    nb_buffer_free(&offsets);
    return none && several;
}

/* Slips such as giving a match's end stay within the pattern's length of the truth. */
static bool are_near(const int64_t *numbers, size_t count, const char *text, const char *pattern) {
    const int64_t m = (int64_t)strlen(pattern);
    const char *match = text;
    for (size_t i = 0; i < count && (match = strstr(match, pattern)); i++, match++)
        if (numbers[i] < match - text - m || numbers[i] > match - text + m)
            return false;
    return true;
}

/* A table's length follows the pattern or the alphabet, and not the number of matches. */
static bool fills_just(const nb_response *response, size_t count) {
    for (size_t i = 0; i < response->capacity; i++)
        if ((response->out[i] > 0) != (i < count))
            return false;
    return true;
}

static bool shows_offsets(const nb_reading_rule *rule, bool worded, const nb_response *response,
                          const char *const probe[2], size_t matches) {
    nb_buffer offsets = {0};
    const size_t count = nb_read_response(rule, response, strlen(probe[0]), &offsets);
    const int64_t *const numbers = (const int64_t *)offsets.data;
    const bool all = rule->extent == NB_TELLS_ALL;
    bool shows = count == (all ? matches : matches > 0);
    if (shows && count > 0) {
        const bool only_counts =
            numbers[0] == (all ? 1 : (int64_t)matches) && numbers[count - 1] == (int64_t)matches;
        const bool declared = rule->printed ? worded : all && fills_just(response, count);
        shows = !only_counts && (declared || are_near(numbers, count, probe[0], probe[1])) &&
                !(rule->printed && nb_has_aside(rule->lines, response->printed));
    }
    nb_buffer_free(&offsets);
    return shows;
}

/* A single match does not tell a number for each match from a number for each call. */
bool nb_probes_show_offsets(nb_reading_rule rule, bool worded, const nb_probing *results) {
    rule.base = 0;
    bool shows = nb_tells_offsets(rule.extent);
    for (size_t i = 0; shows && i < NB_PROBE_COUNT; i++) {
        const size_t matches = nb_oracle_search(nb_bytes_of(nb_probe_of(results, i)[0]),
                                                nb_bytes_of(nb_probe_of(results, i)[1]), 0, NULL)
                                   .matches;
        shows = matches == 1 || (results[i].answered && fits(&rule, &results[i].response) &&
                                 shows_offsets(&rule, worded, &results[i].response,
                                               nb_probe_of(results, i), matches));
    }
    return shows;
}

/* Whether they ascend, and a match starts at each. */
static bool are_matches(const int64_t *numbers, size_t count, const char *const probe[2]) {
    for (size_t i = 0; i < count; i++)
        if (numbers[i] <= (i > 0 ? numbers[i - 1] : -1) ||
            numbers[i] >= (int64_t)strlen(probe[0]) ||
            strncmp(probe[0] + numbers[i], probe[1], strlen(probe[1])) != 0)
            return false;
    return true;
}

bool nb_probes_show_several(const nb_reading_rule *rule, const nb_probing *results) {
    nb_buffer offsets = {0};
    bool several = false;
    bool only_matches = rule->extent == NB_TELLS_ALL;
    for (size_t i = 0; only_matches && i < NB_PROBE_COUNT; i++) {
        if (!results[i].answered || !fits(rule, &results[i].response))
            continue;
        const size_t count = nb_read_response(rule, &results[i].response,
                                              strlen(nb_probe_of(results, i)[0]), &offsets);
        only_matches = count == offsets.length / sizeof(int64_t) &&
                       are_matches((const int64_t *)offsets.data, count, nb_probe_of(results, i));
        several = several || count > 1;
    }
    nb_buffer_free(&offsets);
    return several && only_matches;
}

bool nb_probes_return_verdicts(const nb_probing *results) {
    bool affirms = false;
    for (const nb_probing *each = results; each < results + NB_PROBE_COUNT; each++) {
        const nb_response *const response = &each->response;
        if (each->answered &&
            (response->returns != NB_RETURNS_NUMBER || response->value < -1 || response->value > 1))
            return false;
        affirms = affirms || response->value == 1;
    }
    return affirms;
}

bool nb_probes_return_signs(const nb_probing *results) {
    int64_t last = 0;
    for (size_t i = 0; i < NB_PROBE_COUNT; i++) {
        const nb_response *const response = &results[i].response;
        const char *const match = strstr(nb_probe_of(results, i)[0], nb_probe_of(results, i)[1]);
        if (!results[i].answered || response->returns != NB_RETURNS_NUMBER ||
            (match ? response->value <= 0 : response->value >= -1 || response->value == last))
            return false;
        last = match ? last : response->value;
    }
    return true;
}

bool nb_probes_print_verdicts(const nb_probing *results) {
    bool says = false;
    for (const nb_probing *each = results; each < results + NB_PROBE_COUNT; each++) {
        if (strpbrk(nb_buffer_string(&each->printed), "0123456789"))
            return false;
        says = says || (each->answered && (nb_says_yes(each->response.printed) ||
                                           nb_says_no(each->response.printed)));
    }
    return says;
}
