/* Stands in for the string functions of Turbo C and Windows. Code gets each under its usual name
 * only if it does not define that name; see stand-ins.h. No header is included, since one might
 * clash with the code's own names. */
#pragma once

static __inline__ int nb_small_letter(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : (unsigned char)c;
}

static __inline__ char *nb_strlwr(char *string) {
    for (char *at = string; *at; at++)
        *at = (char)nb_small_letter(*at);
    return string;
}

static __inline__ char *nb_strupr(char *string) {
    for (char *at = string; *at; at++)
        if (*at >= 'a' && *at <= 'z')
            *at = (char)(*at - 'a' + 'A');
    return string;
}

static __inline__ char *nb_strrev(char *string) {
    for (char *left = string, *end = string + __builtin_strlen(string); end - left > 1; left++) {
        const char kept = *--end;
        *end = *left;
        *left = kept;
    }
    return string;
}

static __inline__ int nb_stricmp(const char *a, const char *b) {
    for (; *a && nb_small_letter(*a) == nb_small_letter(*b); a++)
        b++;
    return nb_small_letter(*a) - nb_small_letter(*b);
}

/* Only a decimal number has a sign. */
static __inline__ char *nb_itoa(int number, char *string, int radix) {
    const int negative = number < 0 && radix == 10;
    unsigned rest = negative ? 0U - (unsigned)number : (unsigned)number;
    char *at = string;
    do {
        *at++ = "0123456789abcdefghijklmnopqrstuvwxyz"[rest % (unsigned)radix];
        rest /= (unsigned)radix;
    } while (rest > 0);
    if (negative)
        *at++ = '-';
    *at = '\0';
    return nb_strrev(string);
}
