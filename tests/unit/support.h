#pragma once

#include "base/error.h"

#include <gmock/gmock.h>

namespace hd44780 {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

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

} // namespace hd44780

#define EXPECT_FAILURE(statement, text)                                                            \
    EXPECT_THAT(failure_of([&] { statement; }), testing::HasSubstr(text))
