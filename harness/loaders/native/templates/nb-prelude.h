/* Comes before a submission, so that none of its macros reaches what is defined here. */
#include "nb-job.h"

typedef int nb_int;
typedef char *nb_chars;

#ifdef __clang__
#define NB_UNMETERED
#else
#define NB_UNMETERED __attribute__((no_sanitize_coverage, no_sanitize_thread))
#endif
#define NB_SPARE __attribute__((weak, visibility("hidden"))) NB_UNMETERED

static struct nb_job *nb_present;

NB_UNMETERED static __inline__ void nb_keep(int returns, long long value) {
    nb_present->end();
    nb_present->returns = returns;
    nb_present->value = value;
}

NB_UNMETERED static __inline__ void nb_keep_pointer(const void *found, const char *text) {
    nb_keep(2, found ? (long long)((nb_size)found - (nb_size)text) : NB_NULL_OFFSET);
}

#ifdef __cplusplus
#include <ext/stdio_sync_filebuf.h>
#include <iostream>
#include <new>
#include <string>

typedef std::string nb_string;

/* The streams follow the C library's, which the worker has replaced. */
static void nb_join_streams() {
    static __gnu_cxx::stdio_sync_filebuf<char> input(stdin), output(stdout), errors(stderr);
    std::cin.rdbuf(&input);
    std::cout.rdbuf(&output);
    std::cerr.rdbuf(&errors);
    std::clog.rdbuf(&errors);
}

/* Always on the heap, so that moving it does not move its bytes. */
static __inline__ nb_string nb_string_of(int which) {
    nb_string string;
    string.reserve(nb_present->length[which] + sizeof string);
    string.assign(nb_present->input[which], nb_present->length[which]);
    return string;
}

/* As nb_marked. */
static __inline__ nb_string nb_marked_string(const char *text, nb_size n, const char *ending) {
    nb_string string;
    string.reserve(n + 2);
    string.append(text, n).append(ending);
    return string;
}

/* Only a std::string or a constant reference to one takes this, if no overload takes a pointer. */
struct nb_only_string {
    operator nb_string &&() const;
    operator nb_chars() const = delete;
};

template <class T, class = void> struct nb_is_answer : std::is_scalar<T> {};
template <class T>
struct nb_is_answer<T, decltype((void)(int)*std::begin(std::declval<const T &>()))>
    : std::true_type {};

/* A void call meets the built-in comma, and any other one of these. A value that is no answer is
 * refused at the call, since an error in this file would pass for one in the code. */
struct nb_keeper {
    const char *text;
    template <class T, typename std::enable_if<!nb_is_answer<T>::value, int>::type = 0>
    void operator,(const T &neither_a_number_nor_a_list_of_numbers) = delete;
    template <class T, typename std::enable_if<nb_is_answer<T>::value, int>::type = 0>
    NB_UNMETERED void operator,(const T &result) {
        if constexpr (std::is_pointer<T>::value) {
            nb_keep_pointer(result, text);
        } else if constexpr (std::is_arithmetic<T>::value || std::is_enum<T>::value) {
            nb_keep(1, (long long)result);
        } else {
            nb_keep(3, 0);
            for (const auto &offset : result)
                if ((nb_size)nb_present->value < nb_present->capacity)
                    nb_present->offsets[nb_present->value++] = (int)offset;
        }
    }
};

#define NB_ENTER nb_present = nb_job, nb_join_streams();
#define NB_KEEP(call) (nb_keeper{nb_start}, call), nb_job->end()
#define NB_STRINGS                                                                                 \
    NB_ENTER nb_string text = nb_string_of(0), pattern = nb_string_of(1);                          \
    nb_chars nb_start = &text[0];
#define nb_moved(string) static_cast<nb_string &&>(string)
#define NB_CHECK_STRINGS(...)                                                                      \
    static __inline__ void nb_never_called(struct nb_job *nb_job, nb_only_string text,             \
                                           nb_only_string pattern, nb_int n, nb_int m,             \
                                           nb_int *out) {                                          \
        __VA_ARGS__                                                                                \
    }
#define NB_LINKAGE extern "C"
#define NB_AUTO auto
#define NB_BOOL bool
#define NB_TRY try
#define NB_CATCH                                                                                   \
    catch (const std::bad_alloc &) {                                                               \
        nb_access->nb_out_of_memory = 1;                                                           \
    }
#define NB_CONSTRUCT(place, ...) ::new ((void *)&place) decltype(place) __VA_ARGS__
#define NB_CONSTRUCT_FROM(place, ...) NB_CONSTRUCT(place, (__VA_ARGS__))
#define NB_CONSTRUCT_ZEROED(place, ...) NB_CONSTRUCT(place, ())
#define NB_DESTRUCT(block) ((block *)nb_state)->~block()
#define NB_IS_POINTER(place) nb_is_pointer<decltype(place)>

template <class T> constexpr bool nb_is_pointer = std::is_pointer<T>::value;

extern "C" {
#else
#define NB_ENTER nb_present = nb_job;
#define NB_IS_VOID(call) __builtin_types_compatible_p(__typeof__(call), void)
#define NB_KEEP(call)                                                                              \
    __auto_type nb_result = __builtin_choose_expr(NB_IS_VOID(call), (call, 0), call);              \
    __builtin_classify_type(nb_result) == __builtin_classify_type(nb_start)                        \
        ? nb_keep_pointer((const void *)(nb_size)nb_result, nb_start)                              \
        : nb_keep(!NB_IS_VOID(call), (long long)nb_result)
#define NB_LINKAGE
#define NB_AUTO __auto_type
#define NB_BOOL _Bool
#define NB_TRY
#define NB_CATCH
#define NB_CONSTRUCT(place, ...)                                                                   \
    __typeof__(place) nb_first = __VA_ARGS__;                                                      \
    __builtin_memcpy((void *)&place, &nb_first, sizeof nb_first)
#define NB_CONSTRUCT_FROM(place, ...) place = (__VA_ARGS__)
#define NB_CONSTRUCT_ZEROED(place, ...)
#define NB_DESTRUCT(block)
/* An array is classed as a pointer too, but has another type after a comma. */
#define NB_IS_POINTER(place)                                                                       \
    (__builtin_classify_type(place) == __builtin_classify_type((void *)0) &&                       \
     __builtin_types_compatible_p(__typeof__(place), __typeof__(0, place)))
#endif

/* These are for the calls of a dictionary or an index; see structure.h. A call may set `value`
 * through a pointer to another type, as in (void **)&value. */
#define NB_OPERANDS(bytes, length_type, length)                                                    \
    void *const nb_state = nb_access->nb_state;                                                    \
    nb_chars bytes = nb_access->nb_start;                                                          \
    length_type length = nb_access->nb_length;                                                     \
    nb_size value = nb_access->nb_value;                                                           \
    NB_BOOL found = 0;
#define NB_GIVE(result)                                                                            \
    nb_access->nb_result = (long long)result, nb_access->nb_is_boolean = sizeof result == 1
#define NB_GIVE_VARIABLES                                                                          \
    __asm__ volatile("" : : "r"(&value) : "memory");                                               \
    nb_access->nb_value = value, nb_access->nb_found = found;
#define NB_BLOCK_OF(block, variable)                                                               \
    sizeof(struct block), NB_IS_POINTER(((struct block *)0)->variable)
#define NB_STRUCTURE_QUERY(number)                                                                 \
    void *const nb_state = nb_job->nb_state;                                                       \
    if (!nb_job->structure) {                                                                      \
        NB_ENTER nb_job->structure = &nb_structure_##number;                                       \
        return;                                                                                    \
    }
#define NB_STRUCTURE_CALL(number)                                                                  \
    NB_CALL nb_call_##number(struct nb_job *nb_job) {                                              \
        NB_STRUCTURE_QUERY(number)                                                                 \
    }

#define NB_POINTERS                                                                                \
    NB_ENTER nb_chars text = nb_job->input[0], pattern = nb_job->input[1], nb_start = text;
/* For a call: copies offsets from the code's own array to `out`, and gives their number. */
#define nb_store(list, count)                                                                      \
    ({                                                                                             \
        const long long nb_count = (count);                                                        \
        for (long long nb_i = 0; nb_i < nb_count && (nb_size)nb_i < nb_job->capacity; nb_i++)      \
            out[nb_i] = (list)[nb_i];                                                              \
        nb_count;                                                                                  \
    })
/* For a call: a global, even if the call has a variable of the same name. */
#define nb_global(name) (*nb_global_##name)
#define NB_GLOBAL_POINTER(name) static __typeof__(name) *const nb_global_##name = &name;
/* For a setup: puts a string in an array, and erases what is left of a longer one. */
#define nb_fill(array, string, count)                                                              \
    ({                                                                                             \
        volatile char *const nb_bytes = (nb_chars)(array);                                         \
        if ((nb_size)(count) >= sizeof(array))                                                     \
            nb_job->nb_overflow(#string, sizeof(array));                                           \
        for (nb_size nb_i = (count); nb_i < sizeof(array) && nb_bytes[nb_i]; nb_i++)               \
            nb_bytes[nb_i] = 0;                                                                    \
        __builtin_memcpy(array, string, count);                                                    \
    })
/* For a setup whose strings start at index 1, after their length: one fills an array, and the other
 * gives a copy. */
#define nb_fill_from_1(array, string, count)                                                       \
    ({                                                                                             \
        if ((nb_size)(count) + 1 >= sizeof(array))                                                 \
            nb_job->nb_overflow(#string, sizeof(array));                                           \
        (array)[0] = (count);                                                                      \
        __builtin_memcpy((array) + 1, string, count);                                              \
    })
#define nb_from_1(string, count)                                                                   \
    ({                                                                                             \
        const nb_chars nb_copy = (nb_chars)__builtin_calloc((count) + 2, 1);                       \
        nb_copy[0] = (count);                                                                      \
        (nb_chars) __builtin_memcpy(nb_copy + 1, string, count) - 1;                               \
    })
/* For a setup: puts each byte of a string in an item of an array or a vector of numbers. */
#define nb_widen(list, string, count)                                                              \
    for (nb_int nb_i = 0; nb_i < (count); nb_i++)                                                  \
    (list)[nb_i] = (string)[nb_i] & 255
/* For a setup: gives a number the value that it had at the first call. */
#define nb_renew(number)                                                                           \
    ({                                                                                             \
        static __typeof__(number) nb_first;                                                        \
        static nb_int nb_known;                                                                    \
        number = nb_first = nb_known ? nb_first : number;                                          \
        nb_known = 1;                                                                              \
    })
/* For the calls of a suffix array: a copy of the text with an ending and room for one more byte,
 * and a table of zeros. */
#define nb_marked(text, n, ending)                                                                 \
    __builtin_strcat((nb_chars)__builtin_memcpy(__builtin_calloc((n) + 3, 1), text, n), ending)
#define nb_table(type, count) ((type *)__builtin_calloc(count, sizeof(type)))
/* Copies a suffix array to `out`. One of n + 1 items must start with the empty suffix. */
#define nb_store_suffixes(list, count)                                                             \
    for (long long nb_extra = (long long)(count)-n, nb_i = 0; nb_i < n; nb_i++)                    \
    out[nb_i] = nb_extra == 0 || (nb_extra == 1 && (list)[0] == n) ? (list)[nb_i + nb_extra] : -1
/* The counted build's wrappers of scanf and its kin call this. Where it is defined already, they do
 * not bring in the probes that follow a search, and the code is counted as a plugin is. */
#define NB_PLAIN_PROBES                                                                            \
    NB_LINKAGE NB_SPARE void nb_probe_input(const void *nb_line, nb_size nb_length) {              \
    }
#define NB_CALL NB_UNMETERED static void
#define NB_CALLS(...)                                                                              \
    NB_LINKAGE __attribute__((visibility("default")))                                              \
    nb_adapted_call *const nb_adapted_calls[] = {__VA_ARGS__};

int nb_main(int argc, char **argv) __asm__("main");

/* The linker sends a submission's calls here where nb_adapter_link_flags says so. */

void *__real_realloc(void *block, nb_size size);
void *__real_calloc(nb_size count, nb_size size);
void __real_free(void *block);

NB_UNMETERED static void *nb_held(void *block) {
    if (nb_present && block)
        nb_present->hold(block);
    return block;
}

NB_SPARE void *__wrap_realloc(void *block, nb_size size) {
    if (nb_present && block)
        nb_present->drop(block);
    return nb_held(__real_realloc(block, size));
}

NB_SPARE void *__wrap_malloc(nb_size size) {
    return __wrap_realloc(0, size);
}

NB_SPARE void *__wrap_calloc(nb_size count, nb_size size) {
    return nb_held(__real_calloc(count, size));
}

NB_SPARE void __wrap_free(void *block) {
    if (nb_present && block)
        nb_present->drop(block);
    __real_free(block);
}

NB_SPARE void __wrap_exit(int status) {
    nb_present->leave();
}

NB_SPARE void __wrap__exit(int status) __attribute__((alias("__wrap_exit")));
NB_SPARE void __wrap__Exit(int status) __attribute__((alias("__wrap_exit")));

/* A program has no files of its own, so those that it opens by name are its standard streams.
 * A dictionary that reads a file gets that of its words. */
extern void *nb_stdin __asm__("stdin");
extern void *nb_stdout __asm__("stdout");
int __real_fclose(void *stream);

NB_SPARE void *__wrap_fopen(const char *path, const char *mode) {
    if (nb_present && nb_present->nb_open_words)
        return nb_present->nb_open_words();
    if (nb_present && nb_present->nb_open_input && mode[0] == 'r')
        return nb_present->nb_open_input(path);
    return mode[0] == 'r' ? nb_stdin : nb_stdout;
}

NB_SPARE void *__wrap_freopen(const char *path, const char *mode, void *stream) {
    return stream;
}

NB_SPARE int __wrap_fclose(void *stream) {
    if (nb_present && (stream == nb_present->nb_inputs[0] || stream == nb_present->nb_inputs[1]))
        return 0;
    return stream == nb_stdin || stream == nb_stdout ? 0 : __real_fclose(stream);
}

/* std::ios_base::sync_with_stdio, which would lead the streams past the worker's. */
NB_SPARE int __wrap__ZNSt8ios_base15sync_with_stdioEb(int wanted) {
    return 1;
}

/* There is no console to pause or clear. */
NB_SPARE int __wrap_system(const char *command) {
    return 0;
}

NB_SPARE int __wrap_getch(void) {
    return '\n';
}

NB_SPARE void __wrap_clrscr(void) {
}

#ifdef __cplusplus
char *gets(char *line);
}
#endif
