#pragma once

#include "base/files.h"
#include "hardware/keys/contacts.h"
#include "hardware/keys/input_wiring.h"

#include <libevdev/libevdev.h>

#include <map>

namespace hd44780 {

/// One of the kernel's input devices, taken for this program alone. It gives the keys that have a
/// name, and drops all others.
class InputDevice {
public:
    /// Throws if it cannot be opened, or if another program has taken it.
    InputDevice(const std::string& path, const std::vector<InputMapping>& mappings);

    int descriptor() const { return file_.get(); }
    /// The keys that it says it has, or has given.
    const std::vector<std::string>& names() const { return names_; }

    /// Reads what waits, and repeats the keys that are held. False once the device has gone.
    bool advance(Time now, std::vector<KeyEvent>& events);
    /// When advance() next has a key to repeat.
    std::optional<Time> deadline() const;
    void release_keys(std::vector<KeyEvent>& events) const;

private:
    struct Axis {
        std::string knob;
        int position = 0; ///< Of an absolute one.
    };
    using Code = std::pair<unsigned, unsigned>; ///< With its type.

    void add_key(unsigned code, const std::string& name);
    void add_axis(const Code& code, const std::string& knob);
    void take(const input_event& event, Time now, std::vector<KeyEvent>& events);
    int clicks_of(const input_event& event, Axis& axis) const;

    Fd file_;
    Handle<libevdev, libevdev_free> device_;
    std::map<unsigned, Button> keys_;
    std::map<Code, Axis> axes_;
    std::vector<std::string> names_;
};

} // namespace hd44780
