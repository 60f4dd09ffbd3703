#include "input/input_device.h"

#include "base/error.h"
#include "base/strings.h"

#include <fcntl.h>

#include <algorithm>
#include <array>

namespace hd44780 {
namespace {

constexpr auto usual_keys = std::to_array<std::pair<unsigned, const char*>>({
    {KEY_UP, "up"},
    {KEY_DOWN, "down"},
    {KEY_LEFT, "left"},
    {KEY_RIGHT, "right"},
    {KEY_ENTER, "enter"},
    {KEY_KPENTER, "enter"},
    {KEY_ESC, "escape"},
});

/// A device with just one axis is a knob. A mouse, and an IR receiver, have two or more.
std::optional<std::pair<unsigned, unsigned>> lone_axis_of(const libevdev* device) {
    std::vector<std::pair<unsigned, unsigned>> axes;
    for (const auto& [type, last] : {std::pair{EV_REL, REL_MAX}, {EV_ABS, ABS_MAX}}) {
        for (int code = 0; code <= last; ++code) {
            if (libevdev_has_event_code(device, type, code) != 0)
                axes.emplace_back(type, code);
        }
    }
    if (axes.size() != 1)
        return std::nullopt;
    return axes.front();
}

} // namespace

InputDevice::InputDevice(const std::string& path, const std::vector<InputMapping>& mappings)
    : file_(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {
    if (!file_)
        throw os_error(ErrorCode::device, "open " + printable(path));
    libevdev* made = nullptr;
    errno = -libevdev_new_from_fd(file_.get(), &made);
    device_.reset(made);
    if (!device_)
        throw os_error(ErrorCode::device, "read " + printable(path));
    errno = -libevdev_grab(made, LIBEVDEV_GRAB);
    if (errno == EBUSY)
        throw Error(ErrorCode::device, "another program has taken {} for itself; stop that program",
                    printable(path));
    if (errno != 0)
        throw os_error(ErrorCode::device, "take " + printable(path));

    // The file's come first, and so beat the usual meanings.
    const auto lone_axis = lone_axis_of(made);
    for (const InputMapping& mapping : mappings) {
        if (mapping.type == EV_KEY)
            add_key(mapping.code, mapping.name);
        else
            add_axis({mapping.type, mapping.code}, mapping.name);
    }
    for (const auto& [code, name] : usual_keys)
        add_key(code, name);
    if (lone_axis)
        add_axis(*lone_axis, "");
}

void InputDevice::add_key(unsigned code, const std::string& name) {
    const bool is_down = libevdev_get_event_value(device_.get(), EV_KEY, code) != 0;
    if (!keys_.try_emplace(code, name, 0ns, is_down).second)
        return;
    if (libevdev_has_event_code(device_.get(), EV_KEY, code) != 0)
        names_.push_back(name);
    // An IR receiver gets its keys when a keymap is loaded, and libevdev would drop those.
    libevdev_enable_event_code(device_.get(), EV_KEY, code, nullptr);
}

void InputDevice::add_axis(const Code& code, const std::string& knob) {
    if (libevdev_has_event_code(device_.get(), code.first, code.second) == 0)
        return;
    const Axis axis{knob, libevdev_get_event_value(device_.get(), code.first, code.second)};
    if (!axes_.try_emplace(code, axis).second)
        return;
    names_.push_back(click_of(knob, KnobTurn::clockwise).key);
    names_.push_back(click_of(knob, KnobTurn::anticlockwise).key);
}

bool InputDevice::advance(Time now, std::vector<KeyEvent>& events) {
    // After the kernel's queue has overflowed, libevdev tells what has changed meanwhile.
    bool is_catching_up = false;
    for (input_event event{};;) {
        const int flag = is_catching_up ? LIBEVDEV_READ_FLAG_SYNC : LIBEVDEV_READ_FLAG_NORMAL;
        const int status = libevdev_next_event(device_.get(), flag, &event);
        if (status == -EAGAIN && !is_catching_up)
            break;
        if (status < 0 && status != -EAGAIN)
            return false;
        is_catching_up = status == LIBEVDEV_READ_STATUS_SYNC;
        if (status >= 0)
            take(event, now, events);
    }
    for (auto& [code, button] : keys_)
        button.advance(button.is_down(), now, events);
    return true;
}

std::optional<Time> InputDevice::deadline() const {
    std::optional<Time> earliest;
    for (const auto& [code, button] : keys_)
        bring_forward(earliest, button.deadline());
    return earliest;
}

void InputDevice::release_keys(std::vector<KeyEvent>& events) const {
    for (const auto& [code, button] : keys_) {
        if (button.is_down())
            events.push_back({button.name(), KeyAction::release});
    }
}

void InputDevice::take(const input_event& event, Time now, std::vector<KeyEvent>& events) {
    constexpr int kernels_repeat = 2; // We make our own, as for any other button.
    const auto key = keys_.find(event.code);
    if (event.type == EV_KEY && key != keys_.end() && event.value != kernels_repeat) {
        Button& button = key->second;
        button.edge(event.value != 0, now, events);
        button.advance(event.value != 0, now, events);
        if (std::ranges::count(names_, button.name()) == 0)
            names_.push_back(button.name());
    }
    const auto axis = axes_.find({event.type, event.code});
    if (axis == axes_.end())
        return;
    constexpr int most_at_once = 64;
    const int clicks = std::clamp(clicks_of(event, axis->second), -most_at_once, most_at_once);
    for (int i = 0; i < std::abs(clicks); ++i)
        add_click(events, axis->second.knob, clicks);
}

int InputDevice::clicks_of(const input_event& event, Axis& axis) const {
    if (event.type == EV_REL)
        return event.value;
    // The kernel's rotary-encoder counts round from one below its maximum to 0, if it rolls over.
    const std::int64_t round = std::int64_t{libevdev_get_abs_maximum(device_.get(), event.code)} -
                               libevdev_get_abs_minimum(device_.get(), event.code);
    std::int64_t clicks = std::int64_t{event.value} - axis.position;
    axis.position = event.value;
    if (2 * std::abs(clicks) > round)
        clicks -= clicks > 0 ? round : -round;
    return static_cast<int>(clicks);
}

} // namespace hd44780
