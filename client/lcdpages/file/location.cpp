#include "lcdpages/file/location.h"

#include "base/error.h"
#include "base/strings.h"
#include "protocol/socket_path.h"
#include "settings/toml_text.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>

namespace hd44780::pages {

FileLocation::FileLocation(const std::string& config, const std::string& instance)
    : path_(config), is_usual_(config.empty()) {
    if (is_usual_) {
        const std::string_view name = instance.empty() ? main_instance : instance;
        path_ = pages_file_path(name);
    }
}

bool FileLocation::is_left_out() const {
    return is_usual_ && ::access(path_.c_str(), F_OK) < 0 && errno == ENOENT;
}

std::string FileLocation::read() const {
    if (::access(path_.c_str(), R_OK) < 0 && errno == EACCES)
        throw Error(ErrorCode::config,
                    "no permission to read {0}. Try sudo. For the service, use: sudo chown "
                    "root:lcdpages {0}; sudo chmod 640 {0}",
                    printable(path_));
    return read_settings(path_, "; without --config, the built-in pages show");
}

std::size_t FileLocation::fingerprint() const {
    try {
        return fingerprint_of(read());
    } catch (const Error&) {
        return 0;
    }
}

std::size_t FileLocation::fingerprint_of(std::string_view content) {
    return std::hash<std::string_view>()(content);
}

} // namespace hd44780::pages
