#include "harness/loaders/compiler/recipes.h"

#include "flags.h"
#include "harness/base/home.h"

#include <stdlib.h>

const nb_recipe *nb_recipe_for(nb_build build) {
    static const nb_recipe recipes[NB_BUILD_COUNT] = {
        [NB_BUILD_TIMED] = {NB_COMPILE_timed, NB_LINK_timed, NULL},
        [NB_BUILD_COUNTED] = {NB_COMPILE_counted, NB_LINK_counted, "libprobes.a"},
        [NB_BUILD_CHECKED] = {NB_COMPILE_checked, NB_LINK_checked, NULL},
        [NB_BUILD_GUIDED] = {NB_COMPILE_guided, NB_LINK_guided, NULL},
    };
    return &recipes[build];
}

const nb_recipe *nb_recipe_of(const nb_compilation *job) {
    /* It is never run, so the linker need not read the libraries. */
    static const nb_recipe reachable = {"-O0 -g0 -fno-builtin -ffunction-sections -fdata-sections",
                                        "-Wl,--gc-sections -nodefaultlibs", NULL};
    return job->only_reachable ? &reachable : nb_recipe_for(job->build);
}

void nb_recipe_add_link_flags(const nb_recipe *recipe, nb_strings *argv) {
    if (recipe->library) {
        char *const library = nb_home_path(recipe->library);
        nb_strings_add(argv, library);
        free(library);
    }
    nb_strings_split(argv, recipe->link, " ");
}
