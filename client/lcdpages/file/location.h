#pragma once

#include <string>

namespace hd44780::pages {

/// Where the pages file is.
class FileLocation {
public:
    /// With `config` empty, it is the instance's usual file, which may be missing.
    FileLocation(const std::string& config, const std::string& instance);

    const std::string& path() const { return path_; }
    /// Whether it is the usual file, and there is none now.
    bool is_left_out() const;
    /// Throws ErrorCode::config.
    std::string read() const;

private:
    std::string path_;
    bool is_usual_;
};

} // namespace hd44780::pages
