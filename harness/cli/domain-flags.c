#include "harness/cli/domain-flags.h"

#include "harness/base/memory.h"

const nb_flag nb_domain_flags[] = {
    {"alphabet", "LETTERS",
     "inputs have only these bytes, as in ACGT, or those of dna, digits, lowercase, uppercase, "
     "printable, "
     "ascii, non-nul or bytes"},
    {"where", "FORMULA",
     "inputs have only such sizes, as in 'm <= n' or '2 <= m <= 32 and m <= n'"},
    {0},
};

bool nb_domain_read(const nb_arguments *arguments, nb_domain *domain, nb_error *error) {
    return nb_domain_parse(nb_flag_value(arguments, "alphabet"), nb_flag_value(arguments, "where"),
                           domain, error);
}

void nb_domain_impose(const nb_domain *given, nb_subject *subject) {
    subject->alphabet = given->alphabet_text ? given->alphabet_text : subject->alphabet;
    subject->where = given->where ? given->where : subject->where;
    nb_buffer flags = {0};
    nb_buffer_add_string(&flags, subject->calling_flags ? subject->calling_flags : "");
    nb_domain_add_flags(&flags, given);
    free(subject->calling_flags);
    subject->calling_flags = nb_copy_string(nb_buffer_string(&flags));
    nb_buffer_free(&flags);
}
