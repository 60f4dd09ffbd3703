#include "input/input_keys.h"

#include "base/error.h"
#include "base/strings.h"
#include "input/input_device.h"
#include "runtime/logging.h"

#include <sys/inotify.h>

#include <algorithm>
#include <array>

namespace hd44780 {
namespace {

Fd make_inotify() {
    Fd news(::inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
    if (!news)
        throw os_error(ErrorCode::failed, "watch for input devices");
    return news;
}

std::string folder_above(const std::string& path) {
    return path.substr(0, path.rfind('/'));
}

std::string absence_of(const std::string& wanted, const std::vector<InputDeviceInfo>& all) {
    std::vector<std::string> names;
    for (const InputDeviceInfo& device : all) {
        if (std::ranges::count(names, quote(device.name)) == 0)
            names.push_back(quote(device.name));
    }
    std::string text = fmt::format("the input device {} is not there", quote(wanted));
    if (!names.empty())
        text += fmt::format(" (it could be {})", alternatives({names.begin(), names.end()}));
    return text;
}

} // namespace

InputKeys::InputKeys(EventLoop& loop, InputWiring wiring, Listener listener)
    : loop_(loop), wiring_(std::move(wiring)), listener_(std::move(listener)),
      folder_news_(make_inotify()),
      folder_watch_(loop, folder_news_.get(), [this] { take_folder_news(); }),
      retry_timer_(loop, [this] { open_devices(); }), repeat_timer_(loop, [this] { service(); }) {
    open_devices();
}

InputKeys::~InputKeys() = default;

std::vector<std::string> InputKeys::names() const {
    std::vector<std::string> all;
    for (const auto& [path, open] : devices_)
        std::ranges::copy(open.device->names(), std::back_inserter(all));
    return all;
}

void InputKeys::release_keys(std::vector<KeyEvent>& events) const {
    for (const auto& [path, open] : devices_)
        open.device->release_keys(events);
}

// A device's file comes first, and its links and our right to read it a moment later. A folder
// exists only while it has a device, so the nearest one above it is watched meanwhile.
void InputKeys::watch_folders() {
    std::vector<std::string> folders{std::string(input_folder)};
    for (const std::string& wanted : wiring_.devices) {
        if (wanted.starts_with('/'))
            folders.push_back(folder_above(wanted));
    }
    for (std::string& folder : folders) {
        for (; !folder.empty(); folder = folder_above(folder)) {
            std::uint32_t news = IN_CREATE | IN_MOVED_TO;
            if (folder == input_folder)
                news |= IN_ATTRIB;
            if (::inotify_add_watch(folder_news_.get(), folder.c_str(), news) >= 0)
                break;
        }
    }
}

void InputKeys::take_folder_news() {
    std::array<char, 4096> ignored{};
    while (::read(folder_news_.get(), ignored.data(), ignored.size()) > 0) {
    }
    backoff_.reset();
    service(); // A device that has gone must be let go first, since a new one may have its path.
    open_devices();
}

void InputKeys::open_devices() {
    watch_folders();
    const std::vector<InputDeviceInfo> all = list_input_devices();
    std::string faults;
    const auto note = [&](const std::string& fault) {
        faults += (faults.empty() ? "" : "; ") + fault;
    };
    bool is_refused = false;
    for (const std::string& wanted : wiring_.devices) {
        const std::vector<InputDeviceInfo> found = match_input_devices(all, wanted);
        if (found.empty())
            note(absence_of(wanted, all));
        for (const InputDeviceInfo& device : found) {
            try {
                open_device(device.path);
            } catch (const Error& error) {
                note(fmt::format("{}: {}", quote(wanted), error.what()));
                is_refused = true;
            }
        }
    }
    // Nothing tells when another program lets a device go.
    if (is_refused)
        retry_timer_.set_in(backoff_.next());
    else
        retry_timer_.set(std::nullopt);
    report(std::move(faults));
}

void InputKeys::open_device(const std::string& path) {
    if (devices_.contains(path))
        return;
    Open open;
    open.device = std::make_unique<InputDevice>(path, wiring_.mappings);
    open.watch = std::make_unique<IoWatch>(loop_, open.device->descriptor(), [this] { service(); });
    open.watch->raise_priority();
    devices_.emplace(path, std::move(open));
    log::debug("reading keys from " + path);
}

void InputKeys::report(std::string fault) {
    if (fault_.empty() && !fault.empty())
        log::warning(fault + "; waiting for it");
    else if (!fault_.empty() && fault.empty())
        log::info("all input devices are connected now");
    fault_ = std::move(fault);
}

void InputKeys::service() {
    const Time now = steady_now();
    std::vector<KeyEvent> events;
    std::optional<Time> due;
    for (auto open = devices_.begin(); open != devices_.end();) {
        InputDevice& device = *open->second.device;
        if (device.advance(now, events)) {
            bring_forward(due, device.deadline());
            ++open;
        } else {
            device.release_keys(events);
            open = devices_.erase(open);
            retry_timer_.set_in(backoff_.next()); // By then its file has gone too.
        }
    }
    repeat_timer_.set(due);
    listener_(events);
}

} // namespace hd44780
