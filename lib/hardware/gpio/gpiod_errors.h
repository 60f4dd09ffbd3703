#pragma once

#include "base/error.h"
#include "base/strings.h"

#include <fcntl.h>

#include <string>

/// Turns the results of either libgpiod API into exceptions.
namespace hd44780::gpiod {

inline void check(int result, const char* what) {
    if (result < 0)
        throw os_error(ErrorCode::device, what);
}

template <typename T>
T* check(T* result, const char* what) {
    check(result == nullptr ? -1 : 0, what);
    return result;
}

template <typename T>
T* check_open(T* chip, const std::string& path) {
    const int number = errno;
    if (chip == nullptr)
        throw os_error(ErrorCode::device, "open the GPIO chip " + printable(path), number);
    return chip;
}

constexpr const char* watching = "watch the keys' lines for edges";

inline void never_block(int fd) {
    check(::fcntl(fd, F_SETFL, O_NONBLOCK), watching);
}

/// How many edges a read gave.
inline int check_edges(int count) {
    if (count < 0 && errno == EAGAIN)
        return 0;
    check(count, "read the keys' edges");
    return count;
}

inline std::string or_empty(const char* text) {
    return text == nullptr ? "" : text;
}

} // namespace hd44780::gpiod
