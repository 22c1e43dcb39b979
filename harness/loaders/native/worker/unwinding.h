/* A longjmp out of C++ would lose what its strings and vectors hold, and thousands of runs in one
 * process would then exhaust its memory. So the stack is first unwound, as for a cancelled thread.
 */
#pragma once

/* It does not return. */
typedef void nb_leaver(void);

/* Gives a function that runs the destructors of the library's frames, if it is C++, and then calls
 * `leave`. The worker's own frames have no destructors, and so stay as they are. */
nb_leaver *nb_unwinding_before(nb_leaver *leave, void *library);
