#pragma once

#include "base/files.h"

namespace hd44780 {

/// A listening socket at a path, which it removes again.
class UnixListener {
public:
    /// Replaces a socket that nobody listens on. Refuses a live one, and any other kind of file.
    explicit UnixListener(std::string path);
    UnixListener(const UnixListener&) = delete;
    UnixListener& operator=(const UnixListener&) = delete;
    ~UnixListener();

    int fd() const { return socket_.get(); }

private:
    std::string path_;
    Fd socket_;
};

} // namespace hd44780
