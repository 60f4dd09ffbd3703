#include "lcdpages/values/sandbox.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "runtime/logging.h"

#include <linux/capability.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/syscall.h>

#include <array>
#include <clocale>
#include <cstdlib>
#include <cstring>

namespace hd44780::pages {
namespace {

/// How a refusal shows in a program's errors, and what to say about it.
struct SandboxRefusal {
    int error = 0;          ///< An errno whose text must be there, or 0.
    std::string_view words; ///< These must be there too. In lower case.
    std::string_view advice;
};

constexpr std::string_view device_advice =
    "the service's sandbox forbids devices; allow one with DeviceAllow= in systemctl edit lcdpages";
constexpr std::string_view modules_advice =
    "the service's sandbox hides the kernel's modules; set ProtectKernelModules=no in systemctl "
    "edit lcdpages";
constexpr std::string_view user_advice =
    "the service runs as the user lcdpages; give that user access, or add a group with "
    "SupplementaryGroups= in systemctl edit lcdpages";
constexpr std::string_view system_advice =
    R"(only root may do that; write system = "poweroff" or "reboot" instead of run)";

/// The first that matches is taken.
constexpr auto sandbox_refusals = std::to_array<SandboxRefusal>({
    {.words = "sudo: ",
     .advice = "the service's sandbox forbids sudo; for a key, use the action system; for a value, "
               "run the command elsewhere, and pass its result with lcdctl set"},
    {.words = "failed to power off system", .advice = system_advice},
    {.words = "failed to reboot system", .advice = system_advice},
    {.error = EROFS,
     .advice = "the service's sandbox forbids writing there; write in $TMPDIR, or set "
               "ReadWritePaths= in systemctl edit lcdpages"},
    {.error = EPERM, .words = "/dev/", .advice = device_advice},
    {.words = "can't open device file", .advice = device_advice},     // vcgencmd
    {.words = "vchi initialization failed", .advice = device_advice}, // An older vcgencmd
    {.error = EPERM,
     .words = "dmesg",
     .advice = "the service's sandbox forbids dmesg; use journalctl -k, and set "
               "SupplementaryGroups=systemd-journal in systemctl edit lcdpages"},
    {.words = "systemd-journal'",
     .advice = "the user lcdpages may not read the journal; set "
               "SupplementaryGroups=systemd-journal in systemctl edit lcdpages"},
    {.error = EACCES, .words = "/lib/modules", .advice = modules_advice},
    {.words = "modinfo: error", .advice = modules_advice},
    {.error = EAFNOSUPPORT,
     .advice = "the service's sandbox forbids this kind of socket; allow it with "
               "RestrictAddressFamilies= in systemctl edit lcdpages"},
    {.words = "cannot fork",
     .advice = "the service's sandbox limits the number of processes; raise TasksMax= in "
               "systemctl edit lcdpages"},
    {.error = EPERM,
     .advice = "the service's sandbox forbids what needs privileges; run the command elsewhere, "
               "and pass its result with lcdctl set"},
    {.error = EACCES, .advice = user_advice},
    {.words = "access denied", .advice = user_advice},
    {.words = "interactive authentication required", .advice = user_advice},
});

bool is_sandboxed_service() {
    return std::getenv("LCDPAGES_SANDBOX") != nullptr;
}

/// Some programs tell an error in English, and others in the system's language.
bool tells_of_errno(const std::string& lowercase_errors, int error) {
    for (const char* language : {"C", ""}) {
        const Handle<std::remove_pointer_t<locale_t>, ::freelocale> locale(
            ::newlocale(LC_MESSAGES_MASK | LC_CTYPE_MASK, language, nullptr));
        if (!locale)
            continue;
        const std::string text = lowercase(::strerror_l(error, locale.get()));
        if (lowercase_errors.find(text) != lowercase_errors.npos)
            return true;
    }
    return false;
}

bool can_open_socket(int family, int type, int protocol) {
    return static_cast<bool>(Fd(::socket(family, type | SOCK_CLOEXEC, protocol)));
}

} // namespace

std::string sandbox_advice(std::string_view errors) {
    if (errors.empty() || !is_sandboxed_service())
        return {};
    const std::string lower = lowercase(errors);
    for (const SandboxRefusal& refusal : sandbox_refusals) {
        if (lower.find(refusal.words) == lower.npos)
            continue;
        if (refusal.error == 0 || tells_of_errno(lower, refusal.error))
            return std::string(refusal.advice);
    }
    return {};
}

void drop_needless_capability() {
    if (!is_sandboxed_service() || !can_open_socket(AF_INET, SOCK_DGRAM, IPPROTO_ICMP))
        return;
    // An administrator who has allowed these sockets, as for arping, wants the capability too.
    if (can_open_socket(AF_PACKET, SOCK_DGRAM, 0))
        return;

    __user_cap_header_struct header{.version = _LINUX_CAPABILITY_VERSION_3, .pid = 0};
    std::array<__user_cap_data_struct, _LINUX_CAPABILITY_U32S_3> sets{};
    if (::syscall(SYS_capget, &header, sets.data()) == 0) {
        // The kernel then takes it out of the ambient set as well.
        __user_cap_data_struct& set = sets[CAP_TO_INDEX(CAP_NET_RAW)];
        set.effective &= ~CAP_TO_MASK(CAP_NET_RAW);
        set.permitted &= ~CAP_TO_MASK(CAP_NET_RAW);
        set.inheritable &= ~CAP_TO_MASK(CAP_NET_RAW);
        if (::syscall(SYS_capset, &header, sets.data()) == 0)
            return;
    }
    log::warning(os_error(ErrorCode::failed, "give up CAP_NET_RAW").what());
}

} // namespace hd44780::pages
