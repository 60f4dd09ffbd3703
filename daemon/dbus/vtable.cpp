#include "dbus/vtable.h"

#include "dbus/display_object.h"
#include "protocol/bus_interface.h"

#include <set>

namespace hd44780 {
namespace {

/// Where exceptions become D-Bus errors.
template <typename Action>
int guarded(void* object, sd_bus_error* reply, const Action& action) {
    try {
        action(*static_cast<DisplayObject*>(object));
        return 1;
    } catch (const Error& error) {
        return sd_bus_error_set(reply, bus_error_name(error.code()), error.what());
    } catch (const std::exception& error) {
        return sd_bus_error_set(reply, bus_error_name(ErrorCode::failed), error.what());
    }
}

int on_verb(sd_bus_message* call, void* object, sd_bus_error* error) {
    return guarded(object, error, [&](DisplayObject& target) {
        target.serve(call, *bus::verb_of_method(sd_bus_message_get_member(call)));
    });
}

int on_batch(sd_bus_message* call, void* object, sd_bus_error* error) {
    return guarded(object, error, [&](DisplayObject& target) { target.apply_batch(call); });
}

int on_property(sd_bus* /*bus*/, const char* /*path*/, const char* /*interface*/, const char* name,
                sd_bus_message* reply, void* object, sd_bus_error* error) {
    return guarded(object, error, [&](DisplayObject& target) {
        append_property(reply, read_property(name, target.display()));
    });
}

std::string signature_of(const std::vector<BusArgument>& arguments) {
    std::string signature;
    for (const BusArgument& argument : arguments)
        signature += argument.signature;
    return signature;
}

/// Each ends with a zero byte.
std::string names_of(const std::vector<BusArgument>& arguments) {
    std::string names;
    for (const BusArgument& argument : arguments)
        names.append(argument.name) += '\0';
    return names;
}

/// protocol/bus_interface.h in the form of sd-bus, with the strings that it points to.
class Vtable {
public:
    Vtable() {
        entries_.push_back(SD_BUS_VTABLE_START(0));
        for (const bus::Member& method : bus::methods())
            add_method(method);
        for (const bus::Member& signal : bus::signals())
            entries_.push_back(SD_BUS_SIGNAL_WITH_NAMES(keep(signal.name),
                                                        keep(signature_of(signal.arguments)),
                                                        keep(names_of(signal.arguments)), 0));
        for (const bus::Property& property : bus::properties())
            entries_.push_back(SD_BUS_PROPERTY(property.name, property.signature, on_property, 0,
                                               SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE));
        entries_.push_back(SD_BUS_VTABLE_END);
    }

    const sd_bus_vtable* get() const { return entries_.data(); }

private:
    void add_method(const bus::Member& method) {
        const char* names = keep(names_of(method.arguments) + names_of(method.results));
        const sd_bus_message_handler_t handler = method.verb != nullptr ? on_verb : on_batch;
        // The bus's policy decides who may call. Without UNPRIVILEGED, sd-bus would admit only
        // root. The macro joins two literals of names, so the second is left empty.
        entries_.push_back(SD_BUS_METHOD_WITH_NAMES(
            keep(method.name), keep(signature_of(method.arguments)), names,
            keep(signature_of(method.results)), , handler, SD_BUS_VTABLE_UNPRIVILEGED));
    }

    const char* keep(std::string_view text) { return strings_.emplace(text).first->c_str(); }

    std::set<std::string> strings_;
    std::vector<sd_bus_vtable> entries_;
};

} // namespace

const sd_bus_vtable* display_vtable() {
    static const Vtable vtable;
    return vtable.get();
}

} // namespace hd44780
