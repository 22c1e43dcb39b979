#include "harness/loaders/compiler/precompiled.h"

#include "harness/base/file.h"
#include "harness/base/home.h"
#include "harness/base/memory.h"
#include "harness/base/random.h"
#include "harness/base/sizes.h"
#include "harness/loaders/compiler/objects.h"
#include "harness/loaders/compiler/recipes.h"
#include "harness/loaders/compiler/source-files.h"
#include "harness/loaders/compiler/tools.h"

#include <fcntl.h>
#include <inttypes.h>
#include <linux/magic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

enum {
    LEAST_FREE_BYTES = 1024 * NB_MIB,
    READ_BY_ALL = S_IRUSR | S_IRGRP | S_IROTH,
    OPEN_TO_ALL = S_IRWXU | S_IRGRP | S_IXGRP | S_IROTH | S_IXOTH
};

/* The job's command without the places of its own headers. False if it includes another header
 * first, after which a precompiled one is of no use. */
static bool add_command(const nb_compilation *job, const char *header, nb_strings *argv) {
    nb_strings all = {0};
    nb_add_compiler_and_flags(job, true, &all);
    bool first = true;
    for (size_t i = 0; i < all.count; i++) {
        const char *const word = all.items[i];
        if (strcmp(word, "-include") == 0)
            first = first && strcmp(all.items[++i], header) == 0;
        else if (strncmp(word, "-I", 2) != 0 && strncmp(word, "-i", 2) != 0)
            nb_strings_add(argv, word);
    }
    nb_strings_free(&all);
    return first;
}

/* The dot keeps it from being handed to an unprivileged user, as scratch folders are. */
static char *store_for(const nb_compilation *job, const nb_strings *argv) {
    uint64_t hash = 0;
    for (size_t i = 0; i < argv->count; i++)
        for (size_t j = 0; j == 0 || argv->items[i][j - 1]; j++)
            hash = nb_mix(hash + (uint8_t)argv->items[i][j]);
    char *const name = nb_format(".precompiled-%016" PRIx64, hash);
    char *const store = nb_path_beside(job->folder, name);
    free(name);
    return store;
}

/* Each use appends a byte to a file, so no two processes get the same number. */
static off_t count_use(const char *store, const char *header) {
    if (mkdir(store, OPEN_TO_ALL) == 0)
        chmod(store, OPEN_TO_ALL);
    char *const path = nb_format("%s/%s.uses", store, header);
    const int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, S_IRUSR | S_IWUSR);
    free(path);
    if (file < 0)
        return 0;
    const off_t uses = write(file, "+", 1) == 1 ? lseek(file, 0, SEEK_CUR) : 0;
    close(file);
    return uses;
}

bool nb_has_room_to_precompile(const char *folder) {
    struct statfs disk;
    return statfs(folder, &disk) == 0 && disk.f_type != TMPFS_MAGIC &&
           (uint64_t)disk.f_bavail * (uint64_t)disk.f_bsize >= LEAST_FREE_BYTES;
}

static void precompile(nb_strings *argv, const char *folder, const char *header,
                       const char *target) {
    nb_error ignored;
    nb_outcome outcome = {.status = NB_STATUS_OK};
    nb_compilation job = {
        .confined = true, .folder = nb_scratch_folder(&ignored), .outcome = &outcome};
    if (!job.folder)
        return;
    char *const source = nb_format("%s/first.h", job.folder);
    char *const made = nb_format("%s.gch", source);
    char *const text = nb_format("#include <%s>\n", header);
    nb_strings_printf(argv, "-idirafter%s", folder);
    nb_strings_split(argv, "-MD -xc++-header", " ");
    nb_strings_printf(argv, "-MF%s.d", source);
    nb_strings_printf(argv, "-o%s", made);
    nb_strings_add(argv, source);
    /* The compiler may have run as a user whose number a later one gets again. */
    if (nb_file_write(source, nb_bytes_of(text), &ignored) &&
        nb_run_compiler(&job, argv, &ignored) && outcome.status == NB_STATUS_OK &&
        chown(made, geteuid(), getegid()) == 0 && chmod(made, READ_BY_ALL) == 0)
        rename(made, target);
    nb_folder_remove(job.folder);
    free(text);
    free(made);
    free(source);
    nb_compilation_free(&job);
}

void nb_offer_precompiled(nb_compilation *job, const char *folder, const char *header) {
    nb_strings argv = {0};
    if (!NB_IS_CLANG && add_command(job, header, &argv)) {
        char *const store = store_for(job, &argv);
        char *const target = nb_format("%s/%s.gch", store, header);
        if (count_use(store, header) == NB_USES_BEFORE_PRECOMPILING &&
            nb_has_room_to_precompile(store))
            precompile(&argv, folder, header, target);
        if (nb_file_exists(target)) {
            nb_strings_add(&job->readable, store);
            nb_strings_printf(&job->flags, "-isystem%s", store);
            nb_strings_add(&job->flags, "-fpch-deps");
        }
        free(target);
        free(store);
    }
    nb_strings_free(&argv);
}
