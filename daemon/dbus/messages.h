#pragma once

#include "base/files.h"
#include "protocol/request.h"

#include <nlohmann/json.hpp>
#include <systemd/sd-bus.h>

/// Between D-Bus messages and the daemon's own types.
namespace hd44780 {

using BusMessage = Handle<sd_bus_message, sd_bus_message_unref>;

/// Reads the rest of a call, or of the current structure, as a request: scalars and the items of
/// arrays are its words, and an a{sv} its options.
Request read_request(sd_bus_message* message, const Verb& verb);

/// Reads an array of structures, each a verb and the rest of its request.
void read_requests(sd_bus_message* message, const std::function<void(const Request&)>& take);

/// Appends a JSON object as a{sv}. What D-Bus cannot carry of a string becomes U+FFFD.
void append_dictionary(sd_bus_message* message, const nlohmann::json& object);

void append_strings(sd_bus_message* message, const std::vector<std::string>& strings);

/// io.hd44780d1.Error.*
const char* bus_error_name(ErrorCode code);

} // namespace hd44780
