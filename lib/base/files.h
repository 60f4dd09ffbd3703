#pragma once

#include <unistd.h>

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hd44780 {

/// Owns a file descriptor.
class Fd {
public:
    Fd() = default;
    explicit Fd(int fd) : fd_(fd) {}
    Fd(Fd&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
    Fd& operator=(Fd&& other) noexcept {
        std::swap(fd_, other.fd_);
        return *this;
    }
    ~Fd() {
        if (fd_ >= 0)
            ::close(fd_);
    }

    int get() const { return fd_; }
    explicit operator bool() const { return fd_ >= 0; }

private:
    int fd_ = -1;
};

template <auto Release>
struct Releaser {
    template <typename T>
    void operator()(T* handle) const {
        Release(handle);
    }
};

/// Owns a handle of a C library.
template <typename T, auto Release>
using Handle = std::unique_ptr<T, Releaser<Release>>;

/// Everything up to the end of `fd`. More than `limit` bytes is an error; `name` is for messages.
std::string read_all(int fd, std::string_view name, std::size_t limit);
std::string read_file(const std::string& path, std::size_t limit);

/// Replaces a file whole or not at all. By default only its owner can read the new one.
void replace_file(const std::string& path, std::string_view content, mode_t mode = 0600);

/// With every link followed. Empty if there is no such file.
std::string real_path_of(const std::string& path);

/// The paths that match a shell pattern, sorted.
std::vector<std::string> find_paths(const std::string& pattern);

} // namespace hd44780
