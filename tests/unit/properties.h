#pragma once

// Apart from support.h, since RapidCheck adds much to a compiler's memory.

#include "support.h"

#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include <cstdlib>

namespace hd44780 {

/// Properties run on a fixed seed, unless RC_PARAMS gives another.
inline const int seeded = ::setenv("RC_PARAMS", "seed=44780 max_success=200", 0);

/// Inside a property: a number from `least` to `most`, whatever the size of the run.
inline int pick(int least, int most) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

} // namespace hd44780
