#include "lcdctl/setup/files.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "lcdctl/setup/dialogue.h"

#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

namespace hd44780::client {

std::string writable_target(const std::string& path) {
    std::error_code error;
    const std::filesystem::path target =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
    if (std::filesystem::exists(target, error) && !std::filesystem::is_regular_file(target, error))
        throw Error(ErrorCode::invalid, "{} is not an ordinary file", printable(path));
    if (::access(target.parent_path().c_str(), W_OK) < 0) {
        const Error refusal = os_error(ErrorCode::invalid, "write " + printable(path));
        throw Error(refusal.code(), "{}{}", refusal.what(),
                    refusal.code() == ErrorCode::permission ? "; run setup with sudo" : "");
    }
    return target;
}

void write_configuration(const std::string& path, const std::string& content) {
    std::string remark;
    if (::access(path.c_str(), F_OK) == 0) {
        const std::string before = read_file(path, std::size_t{1024} * 1024);
        if (before == content) {
            say(fmt::format("{} already has these settings, so it was not changed.", path));
            return;
        }
        std::string kept = path + ".old";
        for (int number = 2; ::access(kept.c_str(), F_OK) == 0; ++number)
            kept = fmt::format("{}.old.{}", path, number);
        struct stat about {};
        ::stat(path.c_str(), &about);
        const bool may_be_secret = (about.st_mode & S_IROTH) == 0;
        replace_file(kept, before, may_be_secret ? 0600 : 0644);
        remark = fmt::format(" The old file was kept as {}.", kept);
    }
    replace_file(path, content, 0644);
    say(fmt::format("Wrote {}.{}", path, remark));
}

} // namespace hd44780::client
