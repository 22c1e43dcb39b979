/* Serves a method that keeps its answer in its object, from which another method returns or prints
 * it. That other is called a reporter. */
#pragma once

#include "harness/loaders/native/functions.h"

/* They are numbered from 1. NULL if there is no such one, as for a search that returns or prints
 * something itself. */
const nb_function *nb_reporter_of(const nb_functions *functions, const nb_function *search,
                                  size_t number);

size_t nb_reporters_of(const nb_functions *functions, const nb_function *search);
