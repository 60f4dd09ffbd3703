#include "lcdpages/players/bus/bus_player.h"

#include "base/strings.h"

namespace hd44780::pages {
namespace {

Failure failure_of_bus_call(sd_bus_message* reply) {
    const sd_bus_error* error = sd_bus_message_get_error(reply);
    if (error == nullptr)
        return {};
    Failure failure{.cause = "player refuses",
                    .detail = printable(error->message != nullptr ? error->message : error->name)};
    if (sd_bus_error_has_names(error, SD_BUS_ERROR_NO_REPLY, SD_BUS_ERROR_TIMEOUT) != 0)
        failure.cause = "no answer";
    else if (sd_bus_error_has_name(error, SD_BUS_ERROR_ACCESS_DENIED) != 0)
        failure.cause = "not allowed";
    return failure;
}

} // namespace

void BusPlayer::call(const BusPlace& place, const char* method, const BusLink::Arguments& arguments,
                     const Done& done) {
    if (calls_.size() >= most_waiting_commands) {
        done({.cause = "player is busy"});
        return;
    }
    const auto entry = calls_.emplace(calls_.end());
    try {
        *entry = bus_.call(place, method, arguments, [this, entry, done](sd_bus_message* reply) {
            calls_.erase(entry);
            done(failure_of_bus_call(reply));
        });
    } catch (const Error& error) {
        calls_.erase(entry);
        done({.cause = "no player", .detail = error.what()});
    }
}

void BusPlayer::call_control(const BusPlace& place, PlayerCommand::Kind command, const char* toggle,
                             const Done& done) {
    using Kind = PlayerCommand::Kind;
    const std::map<Kind, const char*> methods{
        {Kind::toggle, is_in(PlayState::stopped) ? "Play" : toggle},
        {Kind::play, "Play"},
        {Kind::pause, "Pause"},
        {Kind::stop, "Stop"},
        {Kind::next, "Next"},
        {Kind::previous, "Previous"},
    };
    call(place, methods.at(command), {}, done);
}

} // namespace hd44780::pages
