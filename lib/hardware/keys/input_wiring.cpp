#include "hardware/keys/input_wiring.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"

namespace hd44780 {

std::vector<InputDeviceInfo> list_input_devices() {
    std::vector<InputDeviceInfo> all;
    for (const std::string& path : find_paths(fmt::format("{}/event*", input_folder))) {
        const std::string node = path.substr(path.rfind('/') + 1);
        try {
            const std::string name = read_file("/sys/class/input/" + node + "/device/name", 4096);
            all.push_back({path, std::string(trim(name))});
        } catch (const Error&) {
            all.push_back({path, ""}); // It is just coming or going, and only its path means it.
        }
    }
    return all;
}

std::vector<InputDeviceInfo> match_input_devices(const std::vector<InputDeviceInfo>& all,
                                                 const std::string& wanted) {
    const bool is_path = wanted.starts_with('/');
    const std::string target = is_path ? real_path_of(wanted) : "";
    std::vector<InputDeviceInfo> found;
    for (const InputDeviceInfo& device : all) {
        if (is_path ? device.path == target : device.name == wanted)
            found.push_back(device);
    }
    return found;
}

} // namespace hd44780
