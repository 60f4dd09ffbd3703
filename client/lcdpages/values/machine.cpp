#include "lcdpages/values/machine.h"

#include "base/strings.h"
#include "lcdpages/values/program.h"
#include "lcdpages/values/rate.h"

#include <fcntl.h>
#include <mntent.h>
#include <sys/statvfs.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <set>

namespace hd44780::pages {
namespace {

/// Its first kilobyte, which has all that is wanted here.
std::string kernel_file(const char* path) {
    const Fd file(::open(path, O_RDONLY | O_CLOEXEC));
    std::string start(1024, '\0');
    const ssize_t count = file ? ::read(file.get(), start.data(), start.size()) : -1;
    if (count < 0)
        throw os_error(ErrorCode::failed, fmt::format("read {}", path));
    start.resize(count);
    return start;
}

double number_after(const std::string& text, std::string_view label) {
    const std::size_t at = text.find(label);
    if (at == text.npos)
        throw Error(ErrorCode::not_found, "the kernel tells no {}", label);
    return std::strtod(text.c_str() + at + label.size(), nullptr);
}

Reading percentage(double percent) {
    return {fmt::format("{:.0f}%", percent), percent};
}

Source clock_source(const std::string& format) {
    const auto read = [format](Errand&) {
        const std::tm now = local_time();
        std::array<char, 256> text{};
        return Reading{
            {text.data(), std::strftime(text.data(), text.size(), format.c_str(), &now)}};
    };
    return {read, 0s, Source::Kind::text};
}

/// Each device, and its folder.
std::vector<std::pair<std::string, std::string>> mounts_in(const char* table) {
    std::vector<std::pair<std::string, std::string>> mounts;
    const Handle<FILE, ::endmntent> file(::setmntent(table, "re"));
    mntent entry{};
    std::array<char, 4096> line{};
    while (file && ::getmntent_r(file.get(), &entry, line.data(), line.size()) != nullptr)
        mounts.emplace_back(entry.mnt_fsname, entry.mnt_dir);
    return mounts;
}

/// The empty folder of a missing disk would give the figure of the disk beneath it.
bool is_unmounted(std::string_view path) {
    path = path.substr(0, path.find_last_not_of('/') + 1);
    const auto is_in = [&](const char* table) {
        return std::ranges::any_of(mounts_in(table),
                                   [&](const auto& mount) { return mount.second == path; });
    };
    return !path.empty() && is_in("/etc/fstab") && !is_in("/proc/self/mounts");
}

} // namespace

Source hostname_source(const std::string& /*argument*/) {
    const auto read = [](Errand&) {
        std::array<char, 256> name{};
        if (::gethostname(name.data(), name.size() - 1) < 0)
            throw os_error(ErrorCode::failed, "get the host's name");
        return Reading{name.data()};
    };
    return {read, 5s, Source::Kind::text};
}

Source time_source(const std::string& format) {
    return clock_source(format.empty() ? "%H:%M" : format);
}

Source date_source(const std::string& format) {
    return clock_source(format.empty() ? "%Y-%m-%d" : format);
}

Source uptime_source(const std::string& /*argument*/) {
    const auto read = [](Errand&) {
        const double seconds = number_after(kernel_file("/proc/uptime"), "");
        return Reading{format_uptime(seconds), seconds};
    };
    return {read, 1s, Source::Kind::number};
}

Source cpu_source(const std::string& /*argument*/) {
    const auto read = [growth = Growth<2>()](Errand&) mutable -> std::optional<Reading> {
        // cpu USER NICE SYSTEM IDLE IOWAIT IRQ SOFTIRQ STEAL, and then guests, who count in USER.
        const std::string stat = kernel_file("/proc/stat");
        const auto words = words_of(std::string_view(stat).substr(0, stat.find('\n')));
        Growth<2>::Counters ticks{};
        for (std::size_t i = 1; i <= 8; ++i)
            ticks[i == 4 || i == 5 ? 1 : 0] += std::stoull(std::string(words.at(i)));
        const auto rates = growth.take(ticks, steady_now());
        if (!rates || (*rates)[0] + (*rates)[1] == 0)
            return std::nullopt;
        return percentage(100 * (*rates)[0] / ((*rates)[0] + (*rates)[1]));
    };
    return {read, 1s, Source::Kind::percentage};
}

Source load_source(const std::string& /*argument*/) {
    const auto read = [](Errand&) {
        const double load = number_after(kernel_file("/proc/loadavg"), "");
        return Reading{fmt::format("{:.2f}", load), load};
    };
    return {read, 1s, Source::Kind::number};
}

Source memory_source(const std::string& /*argument*/) {
    const auto read = [](Errand&) {
        const std::string info = kernel_file("/proc/meminfo");
        return percentage(100 - 100 * number_after(info, "MemAvailable:") /
                                    number_after(info, "MemTotal:"));
    };
    return {read, 2s, Source::Kind::percentage};
}

// As df counts: of what ordinary users could fill, and rounded up.
Source disk_source(const std::string& path) {
    const auto read = [path = path.empty() ? "/" : path](Errand&) {
        struct statvfs disk {};
        if (::statvfs(path.c_str(), &disk) < 0)
            throw os_error(ErrorCode::failed, "measure " + printable(path));
        if (is_unmounted(path))
            throw Error(ErrorCode::not_found, "{} is in /etc/fstab, but not mounted",
                        printable(path));
        const auto used = static_cast<double>(disk.f_blocks - disk.f_bfree);
        const double all = used + static_cast<double>(disk.f_bavail);
        if (all == 0)
            throw Error(ErrorCode::invalid, "{} is on no disk", printable(path));
        return percentage(std::ceil(100 * used / all));
    };
    return {read, 10s, Source::Kind::percentage, Source::Pace::slow};
}

Source unit_source(const std::string& name) {
    if (name.empty())
        throw Error(ErrorCode::invalid, "unit needs a name, as in unit:ssh");
    const auto read = [name](Errand& errand) {
        constexpr int not_active = 3;
        Program program(errand, {"systemctl", "is-active", "--", name});
        const std::string state(trim(program.read_to_end(10s)));
        if (const int status = program.finish();
            (status != 0 && status != not_active) || state.empty())
            throw state.empty() ? program.failure()
                                : Error(ErrorCode::not_found, "there is no such unit");
        return Reading{state};
    };
    return {read, 5s, Source::Kind::text, Source::Pace::slow};
}

std::tm local_time() {
    // std::time() may be a few milliseconds behind, and so still in the last second.
    const std::time_t now = std::chrono::system_clock::to_time_t(std::chrono::system_clock::now());
    ::tzset();
    std::tm parts{};
    ::localtime_r(&now, &parts);
    return parts;
}

std::vector<std::string> disks() {
    std::vector<std::string> folders;
    std::set<std::string> devices;
    for (const auto& [device, folder] : mounts_in("/proc/self/mounts")) {
        if (device.starts_with("/dev/") && !device.starts_with("/dev/loop") &&
            devices.insert(device).second && folder != "/")
            folders.push_back(folder);
    }
    return folders;
}

std::string format_uptime(double seconds) {
    const auto minutes = static_cast<std::int64_t>(seconds / 60);
    const std::int64_t hours = minutes / 60;
    if (hours >= 24)
        return fmt::format("{}d {}h", hours / 24, hours % 24);
    return hours > 0 ? fmt::format("{}h {}m", hours, minutes % 60) : fmt::format("{}m", minutes);
}

} // namespace hd44780::pages
