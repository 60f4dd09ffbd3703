#include "lcdctl/setup/draft.h"

#include "config/writer.h"

namespace hd44780::client {

DraftConfig::DraftConfig() {
    size() = {.columns = 16, .rows = 2};
}

Config DraftConfig::complete(std::optional<Geometry> other_size) const {
    Config whole = config;
    HardwareConfig& hardware = whole.hardware;
    if (other_size)
        hardware.controller.geometry = *other_size;
    hardware.transport = wiring->transport(hardware.controller.geometry);

    const Capabilities capabilities = hardware.transport->capabilities();
    hardware.keys.plate = capabilities.keys;
    // A controller that the user has named stays, so that the daemon can say why it is wrong.
    if (capabilities.controller != nullptr && hardware.controller.dialect == &hd44780_dialect)
        hardware.controller.dialect = capabilities.controller;
    return whole;
}

std::string file_content(const Config& config) {
    return "# Written by lcdctl setup. \"man hd44780d.toml\" has every key.\n" +
           format_config(config);
}

} // namespace hd44780::client
