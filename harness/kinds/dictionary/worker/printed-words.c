#include "harness/kinds/dictionary/worker/printed-words.h"

#include <ctype.h>
#include <string.h>

/* The length of the longest phrase that starts at `place`, or 0. */
static size_t phrase_at(nb_bytes line, size_t place, const char *phrases) {
    const nb_bytes rest = {line.data + place, line.length - place};
    size_t longest = 0;
    while (*phrases) {
        const size_t length = strcspn(phrases, "\n");
        if (length > longest &&
            nb_bytes_start_with(rest, (nb_bytes){(const uint8_t *)phrases, length}))
            longest = length;
        phrases += length + (phrases[length] != '\0');
    }
    return longest;
}

static bool has_phrase(nb_bytes line, const char *phrases) {
    for (size_t place = 0; place < line.length; place++)
        if (phrase_at(line, place, phrases) > 0)
            return true;
    return false;
}

static size_t word_at(nb_bytes line, size_t place) {
    size_t end = place;
    while (end < line.length && (isalnum(line.data[end]) || line.data[end] == '\''))
        end++;
    return end - place;
}

static void read_line(nb_bytes line, const char *labels, void (*take)(nb_bytes word)) {
    for (size_t place = 0; place < line.length;) {
        const size_t label = phrase_at(line, place, labels);
        const size_t word = word_at(line, place);
        if (word > label)
            take((nb_bytes){line.data + place, word});
        place += word > label ? word : label > 0 ? label : 1;
    }
}

void nb_each_printed_word(nb_bytes printed, const char *labels, const char *messages,
                          void (*take)(nb_bytes word)) {
    for (size_t start = 0; start < printed.length;) {
        nb_bytes line = {printed.data + start, 0};
        while (start + line.length < printed.length && line.data[line.length] != '\n')
            line.length++;
        if (!has_phrase(line, messages))
            read_line(line, labels, take);
        start += line.length + 1;
    }
}
