#pragma once

#include "base/error.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include <cstdlib>

namespace hd44780 {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

/// Properties run on a fixed seed, unless RC_PARAMS gives another.
inline const int seeded = ::setenv("RC_PARAMS", "seed=44780 max_success=200", 0);

/// "CODE: message" of the Error that `action` throws.
template <typename Action>
std::string failure_of(const Action& action) {
    try {
        action();
    } catch (const Error& error) {
        return fmt::format("{}: {}", name_of(error.code()), error.what());
    }
    return "no error";
}

/// Inside a property: a number from `least` to `most`, whatever the size of the run.
inline int pick(int least, int most) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

} // namespace hd44780

#define EXPECT_FAILURE(statement, text)                                                            \
    EXPECT_THAT(failure_of([&] { statement; }), testing::HasSubstr(text))
