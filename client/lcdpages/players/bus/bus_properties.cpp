#include "lcdpages/players/bus/bus_properties.h"

#include "lcdpages/players/player_status.h"
#include "runtime/event_loop.h"

namespace hd44780::pages {
namespace {

int check_property(int result) {
    return check_sd(result, "read a player's properties");
}

/// Calls `read` inside each member's variant, with its name and its type.
template <typename Read>
void read_bus_dictionary(sd_bus_message* message, const Read& read) {
    check_property(sd_bus_message_enter_container(message, SD_BUS_TYPE_ARRAY, "{sv}"));
    while (check_property(sd_bus_message_enter_container(message, SD_BUS_TYPE_DICT_ENTRY, "sv")) >
           0) {
        const char* name = "";
        const char* type = "";
        check_property(sd_bus_message_read(message, "s", &name));
        check_property(sd_bus_message_peek_type(message, nullptr, &type));
        const std::string own_type = type;
        check_property(sd_bus_message_enter_container(message, SD_BUS_TYPE_VARIANT, type));
        read(std::string(name), own_type);
        check_property(sd_bus_message_exit_container(message));
        check_property(sd_bus_message_exit_container(message));
    }
    check_property(sd_bus_message_exit_container(message));
}

template <typename Number>
double read_bus_number_as(sd_bus_message* message, char type) {
    Number number{};
    check_property(sd_bus_message_read_basic(message, type, &number));
    return static_cast<double>(number);
}

/// Nothing, and nothing is read, if the type is no number's.
std::optional<double> read_bus_number(sd_bus_message* message, char type) {
    switch (type) {
    case SD_BUS_TYPE_BYTE:
        return read_bus_number_as<std::uint8_t>(message, type);
    case SD_BUS_TYPE_INT16:
        return read_bus_number_as<std::int16_t>(message, type);
    case SD_BUS_TYPE_UINT16:
        return read_bus_number_as<std::uint16_t>(message, type);
    case SD_BUS_TYPE_INT32:
        return read_bus_number_as<std::int32_t>(message, type);
    case SD_BUS_TYPE_UINT32:
        return read_bus_number_as<std::uint32_t>(message, type);
    case SD_BUS_TYPE_INT64:
        return read_bus_number_as<std::int64_t>(message, type);
    case SD_BUS_TYPE_UINT64:
        return read_bus_number_as<std::uint64_t>(message, type);
    case SD_BUS_TYPE_DOUBLE:
        return read_bus_number_as<double>(message, type);
    default:
        return std::nullopt;
    }
}

} // namespace

BusProperties::BusProperties(sd_bus_message* message) {
    read_bus_dictionary(message, [&](const std::string& name, const std::string& type) {
        if (type != "a{sv}") {
            read_value(message, name, type);
            return;
        }
        read_bus_dictionary(message, [&](const std::string& member, const std::string& its_type) {
            read_value(message, name + '/' + member, its_type);
        });
    });
}

std::string BusProperties::text(const std::string& name) const {
    const auto found = texts_.find(name);
    return found != texts_.end() ? found->second : "";
}

double BusProperties::number(const std::string& name) const {
    const auto found = numbers_.find(name);
    return found != numbers_.end() ? found->second : -1;
}

void BusProperties::read_value(sd_bus_message* message, const std::string& name,
                               const std::string& type) {
    constexpr std::size_t most_properties = 256;
    const char* text = "";
    const bool has_room = texts_.size() + numbers_.size() < most_properties;
    if (has_room && (type == "s" || type == "o")) {
        check_property(sd_bus_message_read_basic(message, type.front(), &text));
        add_to_tag(texts_[name], text);
    } else if (has_room && type == "as") {
        check_property(sd_bus_message_enter_container(message, SD_BUS_TYPE_ARRAY, "s"));
        while (check_property(sd_bus_message_read(message, "s", &text)) > 0)
            add_to_tag(texts_[name], text);
        check_property(sd_bus_message_exit_container(message));
    } else if (const std::optional<double> number = read_bus_number(message, type.front())) {
        if (has_room)
            numbers_[name] = *number;
    } else {
        check_property(sd_bus_message_skip(message, type.c_str()));
    }
}

} // namespace hd44780::pages
