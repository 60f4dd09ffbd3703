#pragma once

#include "config/config.h"
#include "content/scene/explanation.h"
#include "hardware/controller/supervisor.h"
#include "hardware/keys/contacts.h"

#include <nlohmann/json.hpp>

/// What `lcdctl doctor` tells. Each result is {"findings": [{"verdict", "topic", "text"}],
/// "settings"}, where a verdict is "ok", "note" or "problem".
namespace hd44780 {

/// Of a running daemon, which is showing `image`.
nlohmann::json diagnose(const Config& config, const Health& health,
                        const std::optional<Examination>& examination, const Image& image,
                        const Lighting& light, const std::vector<Remark>& remarks,
                        const std::vector<KeyLevel>& keys, const std::string& keys_fault);

using KeyReader = std::function<std::vector<KeyLevel>(const HardwareConfig&)>;

/// With no daemon: loads the configuration, and takes hold of the hardware for a moment.
nlohmann::json diagnose_alone(const std::function<Config()>& load, const KeyReader& read_keys);

} // namespace hd44780
