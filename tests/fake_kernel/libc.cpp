// Loaded with LD_PRELOAD, this puts the board in $FAKE_BOARD in the kernel's place, with no need
// for root. Paths of GPIO, I2C and input devices and their sysfs entries lead into that folder,
// where a plain file that holds a label stands for a chip. So do the files that lcdpages
// reads for the processor, sensors, RAID and Wi-Fi. It needs a 64-bit system, where each of these
// calls has one form.

#include "base/files.h"
#include "devices.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>

#include <algorithm>
#include <atomic>
#include <cstdarg>
#include <cstring>

namespace fake {
namespace {

std::array<std::atomic<Device*>, 4096> devices;

Device* device_of(int fd) {
    return fd >= 0 && fd < std::ssize(devices) ? devices[fd].load() : nullptr;
}

bool is_faked(std::string_view path) {
    constexpr auto prefixes = std::to_array<std::string_view>(
        {"/dev/gpiochip", "/dev/i2c-", "/dev/input", "/sys/bus/gpio", "/sys/bus/i2c",
         "/sys/class/input", "/sys/dev/char/254:", "/proc/stat", "/proc/mdstat",
         "/proc/net/wireless", "/sys/bus/iio", "/sys/bus/w1", "/sys/class/hwmon", "/sys/class/net",
         "/sys/class/thermal"});
    return std::ranges::any_of(prefixes, [&](auto prefix) { return path.starts_with(prefix); });
}

template <typename Function>
Function* real(const char* name) {
    return reinterpret_cast<Function*>(::dlsym(RTLD_NEXT, name));
}

void strip_root(char* path) {
    if (std::string_view(path).starts_with(root()))
        std::memmove(path, path + root().size(), std::strlen(path) - root().size() + 1);
}

int with_errno(int result) {
    if (result >= 0)
        return result;
    errno = -result;
    return -1;
}

// Sanitizers call some of these while they start up, so the plain case is a bare system call.
int open_at(const char* path, int flags, int mode) {
    return static_cast<int>(::syscall(SYS_openat, AT_FDCWD, path, flags, mode));
}

int open_path(const char* path, int flags, int mode) {
    if (!is_faked(path))
        return open_at(path, flags, mode);
    const std::string target = root() + path;
    struct stat file {};
    if (::fstatat(AT_FDCWD, target.c_str(), &file, 0) == 0 && (file.st_mode & 0777) == 0)
        return with_errno(-EACCES); // For root too.
    const int fd = open_at(target.c_str(), flags, mode);
    if (fd >= 0 && std::string_view(path).starts_with("/dev/gpiochip"))
        attach(fd, make_gpio_chip(path + std::strlen("/dev/"), read_all(fd, path, 1024)));
    if (fd >= 0 && std::string_view(path).starts_with("/dev/i2c-"))
        attach(fd, make_i2c_bus(read_all(fd, path, 1024)));
    if (fd >= 0 && std::string_view(path).starts_with("/dev/input/event"))
        attach(fd, make_input_node(fd, root() + "/sys/class" + (path + std::strlen("/dev")) +
                                           "/codes"));
    if (fd >= 0 && std::string_view(path).starts_with("/sys/bus/iio"))
        attach(fd, take_sensor_failure(target + ".errors"));
    return fd;
}

int stat_path(const char* path, struct stat* file, int flags) {
    if (!is_faked(path))
        return ::fstatat(AT_FDCWD, path, file, flags);
    const int result = ::fstatat(AT_FDCWD, (root() + path).c_str(), file, flags);
    if (result == 0 && S_ISREG(file->st_mode) && std::string_view(path).starts_with("/dev/")) {
        file->st_mode = (file->st_mode & ~S_IFMT) | S_IFCHR;
        file->st_rdev = makedev(254, 0);
    }
    return result;
}

} // namespace

const std::string& root() {
    static const char* const given = std::getenv("FAKE_BOARD");
    if (given == nullptr)
        std::abort();
    static const std::string folder = given;
    return folder;
}

Board& board() {
    static Board& shared = Board::open(root());
    return shared;
}

void attach(int fd, std::unique_ptr<Device> device) {
    devices.at(fd) = device.release();
}

// The labels give these the C library's names, without clashing with its declarations.
#define REPLACES(name) __asm__(#name)
#define ALSO(name, original) __asm__(".globl " #name "\n.set " #name ", " #original)

int fake_open(const char* path, int flags, ...) REPLACES(open);
int fake_close(int fd) REPLACES(close);
ssize_t fake_read(int fd, std::uint8_t* bytes, std::size_t size) REPLACES(read);
ssize_t fake_write(int fd, const std::uint8_t* bytes, std::size_t size) REPLACES(write);
int fake_ioctl(int fd, unsigned long command, ...) REPLACES(ioctl);
int fake_stat(const char* path, struct stat* file) REPLACES(stat);
int fake_lstat(const char* path, struct stat* file) REPLACES(lstat);
int fake_access(const char* path, int mode) REPLACES(access);
char* fake_realpath(const char* path, char* result) REPLACES(realpath);
int fake_glob(const char* pattern, int flags, void* on_error, glob_t* found) REPLACES(glob);
int fake_add_watch(int fd, const char* path, std::uint32_t mask) REPLACES(inotify_add_watch);
ALSO(open64, open);
ALSO(stat64, stat);
ALSO(lstat64, lstat);
ALSO(glob64, glob);

int fake_open(const char* path, int flags, ...) { // NOLINT(cert-dcl50-cpp): open() is variadic.
    va_list rest;
    va_start(rest, flags);
    const int mode = va_arg(rest, int);
    va_end(rest);
    return open_path(path, flags, mode);
}

int fake_close(int fd) {
    if (device_of(fd) != nullptr)
        delete devices[fd].exchange(nullptr);
    static auto* const next = real<int(int)>("close");
    return next(fd);
}

ssize_t fake_read(int fd, std::uint8_t* bytes, std::size_t size) {
    static auto* const next = real<decltype(fake_read)>("read");
    Device* device = device_of(fd);
    return device != nullptr ? with_errno(device->read({bytes, size})) : next(fd, bytes, size);
}

ssize_t fake_write(int fd, const std::uint8_t* bytes, std::size_t size) {
    static auto* const next = real<decltype(fake_write)>("write");
    Device* device = device_of(fd);
    return device != nullptr ? with_errno(device->write({bytes, size})) : next(fd, bytes, size);
}

int fake_ioctl(int fd, unsigned long command, ...) { // NOLINT(cert-dcl50-cpp): as is ioctl().
    va_list rest;
    va_start(rest, command);
    void* argument = va_arg(rest, void*);
    va_end(rest);
    if (Device* device = device_of(fd))
        return with_errno(device->ioctl(static_cast<unsigned>(command), argument));
    return static_cast<int>(::syscall(SYS_ioctl, fd, command, argument));
}

int fake_stat(const char* path, struct stat* file) {
    return stat_path(path, file, 0);
}

int fake_lstat(const char* path, struct stat* file) {
    return stat_path(path, file, AT_SYMLINK_NOFOLLOW);
}

int fake_access(const char* path, int mode) {
    return ::faccessat(AT_FDCWD, is_faked(path) ? (root() + path).c_str() : path, mode, 0);
}

int fake_add_watch(int fd, const char* path, std::uint32_t mask) {
    const bool is_ours = is_faked(path) || std::string_view(path) == "/dev";
    const std::string target = is_ours ? root() + path : path;
    return static_cast<int>(::syscall(SYS_inotify_add_watch, fd, target.c_str(), mask));
}

char* fake_realpath(const char* path, char* result) {
    const auto next = real<char*(const char*, char*)>("realpath");
    if (!is_faked(path))
        return next(path, result);
    result = next((root() + path).c_str(), result);
    if (result != nullptr)
        strip_root(result);
    return result;
}

int fake_glob(const char* pattern, int flags, void* on_error, glob_t* found) {
    const int result = real<decltype(fake_glob)>("glob64")(
        is_faked(pattern) ? (root() + pattern).c_str() : pattern, flags, on_error, found);
    for (std::size_t i = 0; result == 0 && i < found->gl_pathc; ++i)
        strip_root(found->gl_pathv[i]);
    return result;
}

} // namespace fake
