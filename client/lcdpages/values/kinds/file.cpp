#include "base/files.h"
#include "base/strings.h"
#include "lcdpages/values/kinds.h"
#include "lcdpages/values/line_format.h"

#include <fcntl.h>
#include <sys/stat.h>

namespace hd44780::pages {
namespace {

Duration age_of(const struct stat& file) {
    const Duration written =
        std::chrono::seconds(file.st_mtim.tv_sec) + Duration(file.st_mtim.tv_nsec);
    return std::chrono::system_clock::now().time_since_epoch() - written;
}

std::string read_value_file(const std::string& path, std::optional<Duration> expiry) {
    constexpr std::size_t most_bytes = std::size_t{64} * 1024;
    const Fd file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
    struct stat about {};
    if (!file || ::fstat(file.get(), &about) < 0)
        throw os_error(ErrorCode::failed, "read " + printable(path));
    if (!S_ISREG(about.st_mode))
        throw Error(ErrorCode::invalid,
                    "{} is no ordinary file; read a pipe or a device with stream", printable(path));
    if (expiry && age_of(about) > *expiry)
        throw expired(*expiry);
    return read_all(file.get(), path, most_bytes);
}

Source parse_file(const std::string& path, const Section& section) {
    const Duration every = interval_of(section);
    const std::optional<Duration> expiry = expiry_of(section);
    const LineFormat format(section);
    const auto read = [path, expiry, format] {
        return format.read_first_line(read_value_file(path, expiry));
    };
    return read_on_thread(read, {.every = every});
}

} // namespace

extern const SourceKind file_kind{
    .key = "file",
    .description = "a file",
    .own_keys = "every expires",
    .parse = parse_file,
};

} // namespace hd44780::pages
