#include "hardware/backlight/sysfs.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"

#include <fcntl.h>

#include <charconv>
#include <filesystem>

namespace hd44780::sysfs {
namespace {

bool try_to_write(const std::string& path, std::string_view value) {
    const Fd file(::open(path.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC));
    return file && ::write(file.get(), value.data(), value.size()) == std::ssize(value);
}

} // namespace

std::int64_t read_number(const std::string& path) {
    const Fd file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file)
        throw os_error(ErrorCode::device, "read " + printable(path));
    const std::string text = read_all(file.get(), path, 4096);
    std::int64_t number = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc{})
        throw Error(ErrorCode::device, "{} holds {}, not a number", printable(path), quote(text));
    return number;
}

void write(const std::string& path, std::string_view value) {
    if (!try_to_write(path, value))
        throw os_error(ErrorCode::device, fmt::format("write {} to {}", value, printable(path)));
}

void write_if_possible(const std::string& path, std::string_view value) {
    try_to_write(path, value);
}

std::string find_device(const std::string& class_folder, const std::string& name) {
    namespace fs = std::filesystem;
    std::string present;
    for (const std::string& folder : find_paths(class_folder + "/*")) {
        std::error_code ignored;
        const std::string own = fs::path(folder).filename();
        if (own == name || fs::read_symlink(folder + "/device", ignored).filename() == name)
            return folder;
        if (!present.empty())
            present += ", ";
        present += printable(own);
    }
    throw Error(ErrorCode::device, "there is no {} in {} for the backlight; that folder has {}",
                quote(name), class_folder, present.empty() ? "nothing" : present);
}

} // namespace hd44780::sysfs
