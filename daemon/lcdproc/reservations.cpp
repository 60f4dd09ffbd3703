#include "lcdproc/reservations.h"

#include "base/error.h"
#include "base/keys.h"
#include "base/limits.h"
#include "base/strings.h"

#include <algorithm>

namespace hd44780::lcdproc {
namespace {

/// LCDproc spells the keys that have a meaning with a capital.
std::string lcdproc_name(std::string name) {
    if (meaning_of(name) != Key::other)
        name[0] = static_cast<char>(name[0] - 'a' + 'A');
    return name;
}

/// Up has a meaning, but up and UP have none.
Key meaning_in_lcdproc(const std::string& key) {
    const std::string our_name = lowercase(key);
    if (key != lcdproc_name(our_name))
        return Key::other;
    return meaning_of(our_name);
}

} // namespace

void Reservations::add(const Owner& owner, const std::string& key, bool exclusive) {
    const Key meaning = meaning_in_lcdproc(key);
    const bool menu_needs_it = meaning == Key::escape || (exclusive && meaning != Key::other);
    const auto conflicts = [&](const Reservation& other) {
        return other.key == key && (exclusive || other.exclusive);
    };
    if (menu_needs_it || std::ranges::any_of(all_, conflicts))
        throw Error(ErrorCode::invalid, "Could not reserve key {}", quote(key));
    remove(owner, key);
    if (all_.size() >= limits::key_reservations || key.size() > limits::name_bytes)
        throw Error(ErrorCode::limit, "the limit is {} reserved keys, with names of {} bytes",
                    limits::key_reservations, limits::name_bytes);
    all_.push_back({&owner, key, exclusive});
}

void Reservations::remove(const Owner& owner, std::optional<std::string_view> key) {
    std::erase_if(all_, [&](const Reservation& one) {
        return one.owner == &owner && (!key || one.key == key);
    });
}

bool Reservations::is_exclusive(const std::string& our_name) const {
    const std::string key = lcdproc_name(our_name);
    return std::ranges::any_of(
        all_, [&](const Reservation& one) { return one.key == key && one.exclusive; });
}

bool Reservations::deliver(const std::string& our_name, const Owner* showing) const {
    const std::string key = lcdproc_name(our_name);
    const auto found = std::ranges::find_if(all_, [&](const Reservation& one) {
        return one.key == key && (one.exclusive || one.owner == showing);
    });
    if (found == all_.end())
        return false;
    found->owner->say("key " + key);
    return true;
}

} // namespace hd44780::lcdproc
