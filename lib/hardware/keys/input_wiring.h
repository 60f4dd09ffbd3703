#pragma once

#include <string>
#include <vector>

/// Which of the kernel's input devices to read, and what to call their keys.
namespace hd44780 {

constexpr std::string_view input_folder = "/dev/input";

/// A key or an axis of an input device, by the kernel's numbers.
struct InputMapping {
    unsigned type = 0;
    unsigned code = 0;
    std::string spelled; ///< As the file has it, such as KEY_PLAYPAUSE.
    std::string name;    ///< Of our key; or for an axis, of the knob, and empty for the main one.
    bool operator==(const InputMapping&) const = default;
};

struct InputWiring {
    /// What the file calls the main knob, in a mapping of an axis.
    static constexpr std::string_view main_knob = "encoder";

    std::vector<std::string> devices; ///< Names, or paths.
    std::vector<InputMapping> mappings;
    bool operator==(const InputWiring&) const = default;
};

struct InputDeviceInfo {
    std::string path; ///< Such as /dev/input/event3.
    std::string name;
};

/// All that this computer has now. It opens none.
std::vector<InputDeviceInfo> list_input_devices();

/// Those of `all` that a name or a path means. A path may be a symbolic link.
std::vector<InputDeviceInfo> match_input_devices(const std::vector<InputDeviceInfo>& all,
                                                 const std::string& wanted);

} // namespace hd44780
