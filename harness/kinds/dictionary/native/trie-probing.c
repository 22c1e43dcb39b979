#include "harness/kinds/dictionary/native/trie-probing.h"

#include "harness/base/memory.h"
#include "harness/kinds/dictionary/native/trie-guesses.h"
#include "harness/kinds/dictionary/sequence-judge.h"
#include "harness/loaders/compiler/tokens.h"
#include "harness/runtime/worker/language.h"

#include <ctype.h>
#include <string.h>

enum {
    ONE_WORD,
    BRANCHES,
    NESTED,
    PREFIX,
    PROBE_COUNT,
    ALL_PROBES = (1 << PROBE_COUNT) - 1,
    PROBE_MEMORY = 256 << 20
};

/* A word is put after + and looked up after ?. Asking twice tells a search from an insert or a
 * delete that says whether the word was there. Only the last tells it from a test for a prefix. */
static const char *const probes[PROBE_COUNT] = {
    [ONE_WORD] = "+cat ?cat ?cat ?dog ?dog ?bat",
    [BRANCHES] = "+sun +sea +bee ?sun ?sea ?bee ?sky ?sky ?sun",
    [NESTED] = "+to +top +in +to ?to ?top ?in ?tops ?tops",
    [PREFIX] = "+tree ?tre ?t ?tree",
};

/* These show what a function does whose name does not. The marks are those of `verb_marks`. */
static const char *const confirmations[NB_VERB_COUNT] = {
    [NB_REMOVE] = "+sun +bee -sun ?sun ?bee",
    [NB_WALK] = "+sun +bee *su *x",
    [NB_HAS_PREFIX] = "+sun ^su ^sun ^x ^x ?sun",
};

static const char verb_marks[NB_VERB_COUNT] = {
    [NB_PUT] = '+', [NB_GET] = '?', [NB_REMOVE] = '-', [NB_WALK] = '*', [NB_HAS_PREFIX] = '^'};

static const double probe_seconds = 0.1;

static nb_sequence sequence_of(const char *probe, bool capitals) {
    nb_strings words = {0};
    nb_strings_split(&words, probe, " ");
    for (size_t i = 0; capitals && i < words.count; i++)
        for (char *letter = words.items[i]; *letter; letter++)
            *letter = (char)toupper(*letter);
    nb_sequence sequence = {0};
    for (size_t i = 0; i < words.count; i++) {
        nb_operation_header form = {.argument = 1};
        while (form.verb + 1 < NB_VERB_COUNT && verb_marks[form.verb] != words.items[i][0])
            form.verb++;
        nb_sequence_add(&sequence, form, nb_bytes_of(words.items[i] + 1));
    }
    nb_strings_free(&words);
    return sequence;
}

typedef struct {
    const char *const *items;
    size_t wanted; /* a bit for each that is to be run */
    bool *hung;    /* it is set if one timed out, unless it is NULL */
} probe_list;

/* Sets a bit for each probe whose answers were all right, whatever happened after the last. */
static bool run_probes(nb_subject *subject, probe_list list, bool capitals, unsigned *passed,
                       nb_error *error) {
    const nb_examiner examiner = {
        nb_worker_new(subject, NB_BUILD_TIMED,
                      (nb_conditions){probe_seconds, PROBE_MEMORY, .zeroed_heap = true}),
        .build = NB_BUILD_TIMED, .overlooked = NB_STRAY_FAULTS, .pads_every_kind = true};
    bool ok = true;
    bool hung = false;
    for (unsigned i = 0; ok && !hung && list.wanted >> i; i++) {
        if (!(list.wanted >> i & 1))
            continue;
        nb_sequence sequence = sequence_of(list.items[i], capitals);
        nb_judgement judgement = {0};
        ok = nb_judge_sequence(&examiner, &sequence, &judgement, error);
        *passed |= (unsigned)(judgement.passed == sequence.count) << i;
        hung = judgement.outcome.status == NB_STATUS_TIMEOUT;
        nb_judgement_free(&judgement);
        nb_sequence_free(&sequence);
    }
    if (list.hung && hung)
        *list.hung = true;
    nb_worker_free(examiner.worker);
    return ok;
}

/* Which letters the code must take is for the checks to say, and not for the recognition. */
static bool may_want_capitals(const nb_subject *subject, unsigned passed) {
    if (nb_is_in_runner(subject)) /* whose source is not at hand */
        return passed == 0;
    const nb_strings *const texts = &((const nb_foreign *)subject->loader_data)->submission.texts;
    for (size_t i = 0; i < texts->count; i++)
        if (strstr(texts->items[i], "'A'") || nb_mentions(texts->items[i], "65"))
            return true;
    return false;
}

bool nb_probe_trie(nb_subject *subject, const nb_candidate *candidate, nb_trie_probing *probing,
                   nb_error *error) {
    unsigned passed = 0;
    unsigned in_capitals = 0;
    bool hung = false;
    const probe_list words = {probes, ALL_PROBES, &hung};
    bool ok = run_probes(subject, words, false, &passed, error) &&
              (passed == ALL_PROBES || !may_want_capitals(subject, passed) ||
               run_probes(subject, words, true, &in_capitals, error));
    const bool capitals = __builtin_popcount(in_capitals) > __builtin_popcount(passed);
    passed = capitals ? in_capitals : passed;
    unsigned confirmed = 0;
    if (ok && passed && candidate->unconfirmed)
        ok = nb_probe_operations(subject, &(nb_trie_probing){.capitals = capitals},
                                 candidate->unconfirmed, &confirmed, error);
    *probing = (nb_trie_probing){.grounds = NB_GROUNDS_NONE};
    if (confirmed != candidate->unconfirmed)
        return ok;
    const bool finds_prefixes = !(passed & 1U << PREFIX);
    /* Any function of a word may pass one probe by chance. */
    const bool answers = __builtin_popcount(passed & ~(1U << PREFIX)) > !candidate->credible &&
                         !(finds_prefixes && candidate->weight == 0);
    /* Whoever gets a node back may be meant to test its mark. Globals that nothing was called to
     * set up may be set up by main. A message or a code may have been misread. */
    const bool may_be_misused =
        candidate->weight == NB_WEIGHT_INTERPRETED ||
        (finds_prefixes && candidate->returns == NB_TYPE_RECORD) ||
        (!candidate->described.create && (passed | 1U << PREFIX) != ALL_PROBES);
    const bool looks = candidate->credible || (candidate->plan & NB_TRIE_LOOKS_LIKE_ONE);
    *probing = (nb_trie_probing){.grounds = answers ? NB_GROUNDS_ANSWERS
                                            : looks ? NB_GROUNDS_LOOKS
                                                    : NB_GROUNDS_NONE,
                                 .score = (unsigned)__builtin_popcount(passed),
                                 .is_right = passed == ALL_PROBES,
                                 .capitals = capitals,
                                 .hung = hung,
                                 .is_certain = passed == ALL_PROBES ||
                                               (answers && candidate->credible && !may_be_misused)};
    return ok;
}

bool nb_probe_operations(nb_subject *subject, const nb_trie_probing *probing, size_t verbs,
                         unsigned *confirmed, nb_error *error) {
    *confirmed = 0;
    return run_probes(subject, (probe_list){confirmations, verbs, NULL}, probing->capitals,
                      confirmed, error);
}

bool nb_probe_absent_words(nb_subject *subject, const nb_trie_probing *probing, bool *differ,
                           nb_error *error) {
    static const char *const absent[] = {"+tree ?tre", "+cat ?dog", "+to +top ?tops"};
    const probe_list all = {absent, (1U << NB_COUNT(absent)) - 1, NULL};
    unsigned passed = 0;
    const bool ok = run_probes(subject, all, probing->capitals, &passed, error);
    *differ = passed != 0 && passed != all.wanted;
    return ok;
}
