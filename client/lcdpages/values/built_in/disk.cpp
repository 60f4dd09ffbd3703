#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "lcdpages/values/built_in.h"

#include <mntent.h>
#include <sys/statvfs.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace hd44780::pages {
namespace {

struct Mount {
    std::string device;
    std::string folder;
};

std::vector<Mount> mounts_in(const char* table) {
    std::vector<Mount> mounts;
    const Handle<FILE, ::endmntent> file(::setmntent(table, "re"));
    mntent entry{};
    std::array<char, 4096> line{};
    while (file && ::getmntent_r(file.get(), &entry, line.data(), line.size()) != nullptr)
        mounts.push_back({.device = entry.mnt_fsname, .folder = entry.mnt_dir});
    return mounts;
}

/// The empty folder of a missing disk would give the figure of the disk beneath it.
bool is_unmounted(std::string_view path) {
    path = path.substr(0, path.find_last_not_of('/') + 1);
    const auto is_in = [&](const char* table) {
        return std::ranges::count(mounts_in(table), path, &Mount::folder) > 0;
    };
    return !path.empty() && is_in("/etc/fstab") && !is_in("/proc/self/mounts");
}

/// As df counts: of what ordinary users could fill, and rounded up.
Reading measure_disk(const std::string& path) {
    struct statvfs disk {};
    if (::statvfs(path.c_str(), &disk) < 0)
        throw os_error(ErrorCode::failed, "measure " + printable(path));
    if (is_unmounted(path))
        throw Error(ErrorCode::not_found, "{} is in /etc/fstab, but not mounted", printable(path));
    const auto used = static_cast<double>(disk.f_blocks - disk.f_bfree);
    const double all = used + static_cast<double>(disk.f_bavail);
    if (all == 0)
        throw Error(ErrorCode::invalid, "{} is not on a disk", printable(path));
    return percentage_reading(std::ceil(100 * used / all));
}

Source disk_source(const std::string& argument) {
    const std::string path = argument.empty() ? "/" : argument;
    return read_on_thread([path] { return measure_disk(path); },
                          {.every = 10s, .type = Source::Type::percentage});
}

/// Where local disks are mounted, but for the root.
std::vector<std::string> disk_folders() {
    std::vector<std::string> folders;
    std::set<std::string> devices;
    for (const Mount& mount : mounts_in("/proc/self/mounts")) {
        if (!mount.device.starts_with("/dev/") || mount.device.starts_with("/dev/loop"))
            continue;
        const bool is_first_mount = devices.insert(mount.device).second;
        if (is_first_mount && mount.folder != "/")
            folders.push_back(mount.folder);
    }
    return folders;
}

} // namespace

extern const BuiltIn disk_value{.name = "disk", .source = disk_source, .arguments = disk_folders};

} // namespace hd44780::pages
