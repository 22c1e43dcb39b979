/* Presents the compiled calls of foreign code as a dictionary. A worker has at most one. */
#include "harness/base/memory.h"
#include "harness/kinds/dictionary/native/plan.h"
#include "harness/kinds/dictionary/worker/described.h"
#include "harness/kinds/dictionary/worker/in-runner.h"
#include "harness/kinds/dictionary/worker/printed-words.h"
#include "harness/kinds/dictionary/worker/values.h"
#include "harness/kinds/dictionary/worker/word-file.h"
#include "harness/loaders/native/worker/lifetime.h"
#include "harness/loaders/native/worker/options.h"
#include "harness/loaders/native/worker/streams.h"
#include "harness/runtime/worker/child/adapter.h"
#include "harness/runtime/worker/child/meter.h"

#include <string.h>

static struct {
    const struct nb_structure *structure;
    unsigned plan;
    struct nb_job job;
    nb_remarks remarks;
    size_t expected_puts;

    /* Of the walk that is going on. */
    nb_visitor *visitor;
    nb_bytes prefix;
} self;

static uint64_t value_from_code(size_t given) {
    return self.remarks.without_values ? 0 : nb_value_from_code(given);
}

/* ---- Operations ---- */

static bool planned(nb_keys_plan bit) {
    return (self.plan & bit) != 0;
}

static struct nb_access begin(const void *dictionary, const uint8_t *key, size_t length) {
    self.remarks = (nb_remarks){.without_values = !planned(NB_KEYS_HAVE_VALUES)};
    return (struct nb_access){
        .nb_state = (void *)dictionary, .nb_start = (char *)key, .nb_length = length};
}

static nb_result create(const nb_setup *setup, void **dictionary) {
    (void)setup;
    struct nb_access access = begin(NULL, NULL, 0);
    nb_values_forget();
    const nb_result result = nb_lifetime_create(&access);
    *dictionary = result == NB_OK ? access.nb_state : NULL;
    if (result == NB_OK && planned(NB_KEYS_CREATE_ASSIGNS))
        nb_lifetime_note_assignment();
    return result;
}

static void destroy(void *dictionary) {
    if (planned(NB_KEYS_PUT_READS_FILE))
        nb_word_file_destroy(self.structure, dictionary);
    else
        nb_lifetime_destroy(dictionary);
}

static int has_printed(const char *phrase) {
    const nb_bytes printed = nb_streams_end();
    const bool has =
        printed.length > 0 && memmem(printed.data, printed.length, phrase, strlen(phrase));
    nb_streams_forget();
    return has;
}

static void set_input(const char *lead, const void *key, size_t length) {
    static nb_buffer input;
    const bool metering = nb_heap.metering;
    nb_heap.metering = false;
    nb_buffer_truncate(&input, 0);
    nb_buffer_add_string(&input, lead);
    for (int line = 0; line < 2; line++) {
        nb_buffer_add(&input, key, length);
        nb_buffer_add_byte(&input, '\n');
    }
    nb_heap.metering = metering;
    nb_streams_begin(nb_buffer_bytes(&input), 1, length);
}

static bool is_unloaded(void) {
    return planned(NB_KEYS_PUT_READS_FILE) && nb_word_file_is_empty();
}

/* A word that is read cannot be empty, or hold a space. */
static bool can_be_read(nb_bytes key) {
    for (size_t i = 0; i < key.length; i++)
        if (key.data[i] <= ' ')
            return false;
    return key.length > 0;
}

static nb_result put_in_file(void *dictionary, nb_bytes key) {
    if (!can_be_read(key))
        return NB_UNSUPPORTED;
    nb_word_file_add(key);
    if (self.expected_puts > 0 && --self.expected_puts == 0)
        return nb_word_file_load(self.structure, dictionary) ? NB_OK : NB_NO_MEMORY;
    return NB_OK;
}

typedef struct {
    nb_visitor visitor;
    nb_bytes key;
    bool found;
} seeker;

static bool seek_key(nb_visitor *visitor, const uint8_t *key, size_t length, uint64_t value) {
    (void)value;
    seeker *const own = (seeker *)visitor;
    own->found = nb_bytes_equal((nb_bytes){key, length}, own->key);
    return !own->found;
}

static nb_result get_from_listing(struct nb_access access, nb_bytes key) {
    seeker own = {.visitor.entry = seek_key, .key = key};
    char initial[2] = {0};
    if (planned(NB_KEYS_GET_IS_GIVEN_INITIAL) && key.length > 0) {
        initial[0] = (char)key.data[0];
        access.nb_start = initial;
        access.nb_length = 1;
    }
    self.visitor = &own.visitor;
    self.prefix = (nb_bytes){key.data, access.nb_length};
    const bool had_memory = nb_lifetime_call(self.structure->calls[NB_CALL_GET], &access);
    self.visitor = NULL;
    self.remarks.without_values = true;
    return !had_memory ? NB_NO_MEMORY : own.found ? NB_OK : NB_ABSENT;
}

static nb_result get(const void *dictionary, const uint8_t *key, size_t length, uint64_t *value) {
    struct nb_access access = begin(dictionary, key, length);
    if (is_unloaded())
        return NB_ABSENT;
    if (!nb_word_file_load(self.structure, access.nb_state))
        return NB_NO_MEMORY;
    if (planned(NB_KEYS_GET_LISTS)) {
        *value = 0;
        return get_from_listing(access, (nb_bytes){key, length});
    }
    if (!nb_lifetime_call(self.structure->calls[NB_CALL_GET], &access))
        return NB_NO_MEMORY;
    const bool sets = planned(NB_KEYS_GET_SETS_VALUE);
    self.remarks.without_values |= !sets && access.nb_is_boolean;
    if (access.nb_result == 0 ? !planned(NB_KEYS_ZERO_IS_FOUND) : !sets && access.nb_result == -1)
        return NB_ABSENT;
    *value = value_from_code(sets ? access.nb_value : (size_t)access.nb_result);
    return NB_OK;
}

/* No call says that it ran out of memory. So after an allocation has failed, it is a look-up that
 * tells whether the change was made. Either is right. */
static nb_result put(void *dictionary, const uint8_t *key, size_t length, uint64_t value) {
    struct nb_access access = begin(dictionary, key, length);
    if (planned(NB_KEYS_PUT_READS_FILE))
        return put_in_file(dictionary, (nb_bytes){key, length});
    access.nb_value = nb_value_for_code(value);
    if (!nb_lifetime_call(self.structure->calls[NB_CALL_PUT], &access)) {
        uint64_t stored = 0;
        const bool present = get(dictionary, key, length, &stored) == NB_OK;
        return present && (self.remarks.without_values || stored == value) ? NB_OK : NB_NO_MEMORY;
    }
    if (planned(NB_KEYS_PUT_SETS_FOUND))
        self.remarks.put = access.nb_found ? NB_PUT_REPLACED : NB_PUT_ADDED;
    return NB_OK;
}

static nb_result remove_key(void *dictionary, const uint8_t *key, size_t length) {
    struct nb_access access = begin(dictionary, key, length);
    if (!self.structure->calls[NB_CALL_DELETE] || planned(NB_KEYS_PUT_READS_FILE))
        return NB_UNSUPPORTED;
    const bool had_memory = nb_lifetime_call(self.structure->calls[NB_CALL_DELETE], &access);
    if (!had_memory && get(dictionary, key, length, &(uint64_t){0}) != NB_ABSENT)
        return NB_NO_MEMORY;
    self.remarks.without_result = !had_memory || !planned(NB_KEYS_DELETE_SETS_FOUND);
    return self.remarks.without_result || access.nb_found ? NB_OK : NB_ABSENT;
}

/* A call need not heed the request to stop, so what it reports after that is dropped. */
static int take_entry(const void *bytes, size_t length, size_t value, int only_prefixed) {
    nb_bytes key = {bytes, length};
    key.length -= planned(NB_KEYS_TERMINATED) && length > 0 && key.data[length - 1] == '\0';
    if (self.visitor &&
        ((only_prefixed && !nb_bytes_start_with(key, self.prefix)) ||
         !self.visitor->entry(self.visitor, key.data, key.length, value_from_code(value))))
        self.visitor = NULL;
    return self.visitor != NULL;
}

static void take_word(nb_bytes word) {
    take_entry(word.data, word.length, 0, false);
}

static void take_listing(const char *labels, const char *messages) {
    nb_each_printed_word(nb_streams_end(), labels, messages, take_word);
    nb_streams_forget();
}

static nb_result walk(const void *dictionary, const uint8_t *prefix, size_t length,
                      nb_visitor *visitor) {
    struct nb_access access = begin(dictionary, prefix, length);
    if (planned(NB_KEYS_PUT_READS_FILE))
        return NB_UNSUPPORTED;
    self.visitor = visitor;
    self.prefix = (nb_bytes){prefix, length};
    const bool had_memory = nb_lifetime_call(self.structure->calls[NB_CALL_WALK], &access);
    self.visitor = NULL;
    return had_memory ? NB_OK : NB_NO_MEMORY;
}

static nb_result longest_prefix(const void *dictionary, const uint8_t *query, size_t length,
                                size_t *key_length, uint64_t *value) {
    struct nb_access access = begin(dictionary, query, length);
    if (planned(NB_KEYS_PUT_READS_FILE))
        return NB_UNSUPPORTED;
    self.remarks.without_values |= !planned(NB_KEYS_LONGEST_PREFIX_SETS_VALUE);
    if (!nb_lifetime_call(self.structure->calls[NB_CALL_LONGEST_PREFIX], &access))
        return NB_NO_MEMORY;
    *key_length = (size_t)access.nb_result;
    *value = value_from_code(access.nb_value);
    return access.nb_result < 0 ? NB_ABSENT : NB_OK;
}

bool nb_dictionary_is_described(void) {
    return self.structure != NULL || nb_dictionary_is_in_runner();
}

nb_remarks nb_dictionary_remarks(void) {
    return nb_dictionary_is_in_runner() ? nb_runner_remarks() : self.remarks;
}

void nb_dictionary_expect_puts(size_t count) {
    self.expected_puts = count;
}

bool nb_dictionary_frees_all(void) {
    return planned(NB_KEYS_ALL_IS_FREED);
}

nb_result nb_dictionary_has_prefix(void *dictionary, nb_bytes prefix) {
    if (nb_dictionary_is_in_runner())
        return nb_runner_has_prefix(prefix);
    if (!self.structure || !self.structure->calls[NB_CALL_HAS_PREFIX])
        return NB_UNSUPPORTED;
    struct nb_access access = begin(dictionary, prefix.data, prefix.length);
    if (is_unloaded())
        return NB_ABSENT;
    if (!nb_word_file_load(self.structure, dictionary) ||
        !nb_lifetime_call(self.structure->calls[NB_CALL_HAS_PREFIX], &access))
        return NB_NO_MEMORY;
    return access.nb_result == 0 || access.nb_result == -1 ? NB_ABSENT : NB_OK;
}

bool nb_dictionary_size(void *dictionary, uint64_t *size) {
    struct nb_access access = {.nb_state = dictionary};
    const bool told = self.structure && self.structure->calls[NB_CALL_SIZE] && !is_unloaded() &&
                      nb_word_file_load(self.structure, dictionary) &&
                      nb_lifetime_call(self.structure->calls[NB_CALL_SIZE], &access);
    *size = (uint64_t)access.nb_result;
    return told;
}

/* ---- The adapter ---- */

static const nb_plugin *attach(void *library, char *const *options) {
    static nb_plugin plugin = {
        .abi = NB_ABI_VERSION,
        .name = "foreign",
        .summary = "a dictionary that is described by calls",
        .options = {"call", "keys"},
        .kind = NB_DICTIONARY,
        .dictionary = {create, destroy, put, get, remove_key},
    };
    nb_adapted_call *const *const call = nb_chosen_call(library, options, "keys");
    if (!call)
        return NULL;
    self.plan = nb_number_option(options, "keys");
    nb_streams_replace(planned(NB_KEYS_OUTPUT_IS_READ));
    nb_word_file_attach(&self.job, self.plan);
    self.job.nb_has_printed = has_printed;
    self.job.nb_set_input = set_input;
    self.job.nb_on_listing = take_listing;
    self.job.nb_on_entry = take_entry;
    self.structure = nb_lifetime_attach(&self.job, call);
    if (self.structure->calls[NB_CALL_WALK])
        plugin.dictionary.walk = walk;
    if (self.structure->calls[NB_CALL_LONGEST_PREFIX])
        plugin.dictionary.longest_prefix = longest_prefix;
    return &plugin;
}

static bool takes(nb_bytes text, nb_bytes key) {
    (void)text;
    if (planned(NB_KEYS_COME_AS_INPUT))
        return can_be_read(key);
    return !planned(NB_KEYS_TERMINATED) || key.length == 0 || !memchr(key.data, '\0', key.length);
}

static size_t key_padding(void) {
    return planned(NB_KEYS_TERMINATED);
}

const nb_adapter nb_described_adapter = {
    .attach = attach,
    .takes = takes,
    .pattern_padding = key_padding,
    .is_spent = nb_lifetime_is_spent,
};
