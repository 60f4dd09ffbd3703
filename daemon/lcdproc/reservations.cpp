#include "lcdproc/reservations.h"

#include "base/error.h"
#include "base/keys.h"
#include "base/limits.h"
#include "base/strings.h"

#include <algorithm>

namespace hd44780::lcdproc {
namespace {

std::string their_name(std::string name) {
    if (meaning_of(name) != Key::other)
        name[0] = static_cast<char>(name[0] - 'a' + 'A');
    return name;
}

} // namespace

void Reservations::add(const Owner& owner, const std::string& key, bool exclusive) {
    const Key meaning = key == their_name(lowercase(key)) ? meaning_of(lowercase(key)) : Key::other;
    const auto conflicts = [&](const Reservation& other) {
        return other.key == key && (exclusive || other.exclusive);
    };
    if (meaning == Key::escape || (exclusive && meaning != Key::other) ||
        std::ranges::any_of(all_, conflicts))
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

bool Reservations::deliver(const std::string& our_name, const Owner* showing) const {
    const std::string key = their_name(our_name);
    const auto found = std::ranges::find_if(all_, [&](const Reservation& one) {
        return one.key == key && (one.exclusive || one.owner == showing);
    });
    if (found != all_.end())
        found->owner->say("key " + key);
    return found != all_.end();
}

} // namespace hd44780::lcdproc
