#include "lcdpages/night_keeper.h"

#include "lcdpages/values/built_in/clock.h"
#include "runtime/logging.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {

NightKeeper::NightKeeper(NightLight& light, client::LoopLink& link) : light_(light), link_(link) {
    light_.forget();
}

void NightKeeper::check_backlight() {
    if (light_.level() == 0)
        return;
    link_.ask("status", [](const nlohmann::json& status) {
        if (!status.at("light").at("dims"))
            log::warning("this backlight cannot dim, so only backlight = 0 darkens it at night");
    });
}

void NightKeeper::update(Time now) {
    const std::tm time = local_time();
    send(light_.update(time.tm_hour * 1h + time.tm_min * 1min + time.tm_sec * 1s, now));
}

void NightKeeper::wake(const std::function<void(bool was_dark)>& done) {
    const auto wake_light = [this, done](bool is_dimmed) {
        light_.wake(steady_now(), is_dimmed);
        done(is_dimmed);
    };
    if (light_.is_in_force())
        ask_if_dimmed(wake_light);
    else
        wake_light(false);
}

void NightKeeper::end(const client::LoopLink::Done& done) {
    if (!light_.is_in_force() && !is_sending_) {
        done();
        return;
    }
    link_.when_answered([this, done] {
        send(light_.end());
        link_.when_answered(done);
    });
}

void NightKeeper::ask_if_dimmed(std::function<void(bool is_dimmed)> answer) {
    link_.ask("status", [this, answer = std::move(answer)](const nlohmann::json& status) {
        answer(status.at("backlight") == light_.level());
    });
}

void NightKeeper::send(const std::optional<NightLight::Change>& change) {
    if (!change)
        return;
    is_sending_ = true;
    const auto send_if = [this, request = change->request](bool is_wanted) {
        if (is_wanted)
            link_.change_together({request}, [this] { is_sending_ = false; });
        else
            is_sending_ = false;
    };
    if (change->only_if_dimmed)
        ask_if_dimmed(send_if);
    else
        send_if(true);
}

} // namespace hd44780::pages
