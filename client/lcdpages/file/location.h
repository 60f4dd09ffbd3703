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
    /// Changes with the file's content. 0 if that cannot be read.
    std::size_t fingerprint() const;
    static std::size_t fingerprint_of(std::string_view content);

private:
    std::string path_;
    bool is_usual_;
};

} // namespace hd44780::pages
