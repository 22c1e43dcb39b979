#include "harness/loaders/native/worker/unwinding.h"

#include <dlfcn.h>
#include <stddef.h>
#include <unwind.h>

/* Only the checked worker has it. It clears the marks of frames that will not return. */
__attribute__((weak)) void __asan_handle_no_return(void);

static __typeof__(_Unwind_ForcedUnwind) *unwind;
static nb_leaver *finish;

static _Unwind_Reason_Code finish_at_end(int version, _Unwind_Action actions,
                                         _Unwind_Exception_Class kind,
                                         struct _Unwind_Exception *exception,
                                         struct _Unwind_Context *frame, void *context) {
    (void)version, (void)kind, (void)exception, (void)frame, (void)context;
    if (actions & _UA_END_OF_STACK)
        finish();
    return _URC_NO_REASON;
}

/* A `catch (...)` has ended, and the program would go on. */
static void finish_if_caught(_Unwind_Reason_Code reason, struct _Unwind_Exception *exception) {
    (void)reason, (void)exception;
    finish();
}

static void unwind_and_finish(void) {
    static struct _Unwind_Exception exception;
    exception = (struct _Unwind_Exception){.exception_cleanup = finish_if_caught};
    if (__asan_handle_no_return)
        __asan_handle_no_return();
    unwind(&exception, finish_at_end, NULL);
    finish();
}

nb_leaver *nb_unwinding_before(nb_leaver *leave, void *library) {
    finish = leave;
    *(void **)&unwind = dlsym(library, "_Unwind_ForcedUnwind");
    return unwind && dlsym(library, "__gxx_personality_v0") ? unwind_and_finish : leave;
}
