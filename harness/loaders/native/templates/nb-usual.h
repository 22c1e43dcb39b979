/* What an online judge puts before a solution. It is given to code that compiles only with it. */
#include "nb-common.h"

#ifdef __cplusplus
/* Other compilers' headers include these, so their users forget them. */
#include <cassert>
#include <iterator>
#include <limits>
#include <sstream>
#include <stdexcept>

using namespace std;
#endif
