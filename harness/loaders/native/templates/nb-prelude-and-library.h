/* The prelude of code that starts with bits/stdc++.h, so that both can be precompiled. */
#include <nb-prelude.h>

#include <nb-library.h>
