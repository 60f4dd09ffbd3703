#pragma once

#include <systemd/sd-bus.h>

#include <map>
#include <string>

namespace hd44780::pages {

/// An object's properties. Players disagree on the types, so each is only a text or a number. A
/// list of texts is joined with commas, and a dictionary's members are named as "Track/Title".
class BusProperties {
public:
    /// Reads the a{sv} that comes next. Throws if there is none.
    explicit BusProperties(sd_bus_message* message);

    /// Empty if it is lacking.
    std::string text(const std::string& name) const;
    /// -1 if it is lacking.
    double number(const std::string& name) const;

private:
    void read_value(sd_bus_message* message, const std::string& name, const std::string& type);

    std::map<std::string, std::string> texts_;
    std::map<std::string, double> numbers_;
};

} // namespace hd44780::pages
