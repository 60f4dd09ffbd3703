#include "content/scene/pushed_values.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"

namespace hd44780 {

std::string parse_value_name(std::string_view name) {
    if (!is_plain_name(name))
        throw Error(ErrorCode::invalid,
                    "a value's name must be 1 to {} ASCII letters, digits and _.-, not {}",
                    limits::name_bytes, quote(name));
    return std::string(name);
}

std::string_view PushedValue::text_at(Time now) const {
    if (has_expired(now))
        return {};
    return text;
}

std::optional<std::string> PushedValues::set(PushedValue value) {
    std::optional<std::string> dropped = make_room_for(value);
    value.serial = std::max(value.serial, last_serial_ + 1);
    restore(std::move(value));
    return dropped;
}

void PushedValues::restore(PushedValue value) {
    last_serial_ = std::max(last_serial_, value.serial);
    const auto shared = std::make_shared<const PushedValue>(std::move(value));
    auto changed = std::make_shared<ByName>(*values_);
    changed->erase(shared->name); // The old key is a view of the old value's name.
    changed->emplace(shared->name, shared);
    values_ = std::move(changed);
}

void PushedValues::remove(std::string_view name) {
    if (!values_->contains(name))
        throw Error(ErrorCode::not_found, "there is no value named {}", quote(name));
    auto changed = std::make_shared<ByName>(*values_);
    changed->erase(name);
    values_ = std::move(changed);
}

std::optional<std::string> PushedValues::make_room_for(const PushedValue& value) {
    if (values_->size() < limits::values || values_->contains(value.name))
        return std::nullopt;
    std::optional<std::string> first_expired;
    Time earliest = Time::max();
    for (const auto& [name, old] : *values_) {
        if (old->has_expired(value.set_at) && old->set_at + old->ttl < earliest) {
            earliest = old->set_at + old->ttl;
            first_expired = name;
        }
    }
    if (!first_expired)
        throw Error(ErrorCode::limit,
                    "the limit of {} values is reached; remove one first, with remove-value",
                    limits::values);
    remove(*first_expired);
    return first_expired;
}

} // namespace hd44780
