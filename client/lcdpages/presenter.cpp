#include "lcdpages/presenter.h"

#include "base/strings.h"
#include "content/text/font.h"
#include "lcdpages/built_in_pages.h"
#include "lcdpages/values/machine.h"
#include "lcdpages/values/sensors.h"

#include <poll.h>

#include <algorithm>

namespace hd44780::pages {
namespace {

/// What falls due this soon is done now, to save a wake-up.
constexpr Duration slack = 40ms;

/// Just after the clock's second next changes.
Time next_tick() {
    return steady_now() + 1001ms - std::chrono::system_clock::now().time_since_epoch() % 1s;
}

} // namespace

void tell(const std::string& message) {
    std::fprintf(stderr, "lcdpages: %s\n", printable(message).c_str());
}

Presenter::Presenter(PagesFile file, client::Target target)
    : file_(std::move(file)), target_(std::move(target)),
      layer_(fmt::format("lcdpages.{}", ::getpid())), values_(file_.sources, tell),
      triggers_(file_.alerts.begin(), file_.alerts.end()) {
    if (file_.night)
        night_.emplace(*file_.night);
}

void Presenter::run(int interruption) {
    for (interrupted_ = false; !interrupted_;) {
        try {
            const Time now = steady_now();
            if (!session_ && now >= next_attempt_)
                connect();
            wait(interruption, session_ ? step(steady_now(), next_tick()) : next_attempt_);
        } catch (const Error& error) {
            lose(error);
        }
    }
}

void Presenter::leave() {
    try {
        if (const auto request = session_ && night_ ? night_->end(look()) : std::nullopt)
            session_->link.change_together({*request});
    } catch (const Error& error) {
        tell(error.what());
    }
}

void Presenter::connect() {
    session_.emplace(target_);
    session_->keys.send("keys");
    session_->keys.receive();
    if (!night_)
        return;
    night_->forget();
    if (file_.night->backlight > 0 && !session_->link.ask("status").at("light").at("dims"))
        tell("this backlight cannot dim, so only backlight = 0 darkens it at night");
}

// Connecting starts a daemon, so one that cannot start is tried ever less often.
void Presenter::lose(const Error& error) {
    retry_delay_ = session_ ? std::clamp<Duration>(retry_delay_ * 2, 100ms, 1min) : 500ms;
    next_attempt_ = steady_now() + retry_delay_;
    session_.reset();
    if (std::exchange(last_complaint_, error.what()) != error.what())
        tell(fmt::format("waiting, since {}", error.what()));
}

Time Presenter::step(Time now, Time tick) {
    if (now + slack >= session_->survey)
        survey(now);
    Names wanted = session_->rotation->graphed_values();
    Time next = std::min(tick, step_pages(now, tick, wanted));
    sound_alerts(now, wanted);
    next = std::min(next, values_.update(wanted, now));
    sound_alerts(now, wanted);
    show_page(now);
    keep_night(now);
    retry_delay_ = {};
    if (!std::exchange(last_complaint_, {}).empty())
        tell("the pages show");
    return next;
}

Time Presenter::step_pages(Time now, Time tick, Names& wanted) {
    Session& session = *session_;
    Rotation& rotation = *session.rotation;
    if (session.watch)
        check_cover();
    if (session.watch) {
        rotation.hold(now);
        return Time::max();
    }
    if (now + slack >= rotation.turn_ends(session.reading_time, tick)) {
        rotation.turn(1, now);
        session.turned = true;
        session.reading_time = {};
    }
    const Time ends = rotation.turn_ends(session.reading_time, tick);
    wanted.merge(rotation.values(now, ends));
    return ends < tick - slack ? ends : Time::max();
}

/// A reload may change the size, and anybody may define a glyph.
void Presenter::survey(Time now) {
    Session& session = *session_;
    session.survey = now + 10s;
    const nlohmann::json status = session.link.ask("status");
    const Geometry geometry{status.at("columns"), status.at("rows")};
    session.glass.rom = status.at("rom");
    if (!session.rotation || geometry != session.glass.geometry) {
        session.glass.geometry = geometry;
        std::vector<Page> pages = file_.pages;
        if (pages.empty()) {
            const bool has_temperature = std::ranges::any_of(sensors(), &Sensor::of_processor);
            PagesFile built_in = parse_pages(built_in_pages(geometry, has_temperature), "");
            values_.add(built_in.sources);
            pages = std::move(built_in.pages);
        }
        session.rotation.emplace(fit(pages, geometry.rows), now);
        session.turned = true;
    }
    session.glass.glyphs.clear();
    const auto is_icon = [](const std::string& word) { return icons().contains(word); };
    if (status.at("glyphs") == 0 || std::ranges::all_of(session.rotation->braced_words(), is_icon))
        return;
    const nlohmann::json listing = session.link.ask("glyphs");
    for (const nlohmann::json& glyph : listing.at("glyphs"))
        session.glass.glyphs[glyph.at("name")] = {};
}

// Each batch has the layer's settings and every row, since a reset or a clear may come at any time.
// The ttl takes the page away if this program stalls.
void Presenter::show_page(Time now) {
    Session& session = *session_;
    Drawing drawing = draw(session.rotation->page(), values_, session.glass);
    session.reading_time = drawing.reading_time;
    std::vector<std::string> lines{"layer priority=-1000000 opaque=on held=on ttl=8s " + layer_};
    for (Request& request : drawing.requests) {
        request.set("layer", layer_);
        lines.push_back(format_request(std::move(request)));
    }
    const bool renews = now + slack >= session.renewal;
    if (!session.turned && lines == session.sent && !renews)
        return;
    session.sent = lines;
    if (std::exchange(session.turned, false))
        lines.insert(lines.begin(), "clear layer=" + layer_);
    session.link.change_together(lines);
    if (!renews)
        return;
    session.renewal = now + 2s;
    check_cover();
}

void Presenter::check_cover() {
    const nlohmann::json listing = session_->link.ask("layers");
    const auto& layers = listing.at("layers");
    const auto own = std::find_if(layers.begin(), layers.end(), [&](const nlohmann::json& layer) {
        return layer.at("name") == layer_;
    });
    const bool covered = own != layers.end() && !own->at("visible");
    if (!covered) {
        session_->watch.reset();
    } else if (!session_->watch) {
        session_->watch.emplace(target_).send("watch");
        session_->watch->receive();
    }
}

void Presenter::sound_alerts(Time now, Names& wanted) {
    for (std::size_t i = 0; i < triggers_.size(); ++i) {
        const Alert& alert = triggers_[i].alert();
        wanted.insert(alert.value);
        const auto since = triggers_[i].update(values_.reading(alert.value), now);
        if (!since)
            continue;
        Names cited;
        alert.text.add_names(cited);
        wanted.insert(cited.begin(), cited.end());
        const auto is_read = [&](const std::string& name) {
            return values_.reading(name) != nullptr;
        };
        if (now < *since + 1500ms && !std::ranges::all_of(cited, is_read))
            continue;
        Request request(find_verb("notify"));
        request.set("layer", fmt::format("lcdpages.alert{}", i + 1));
        request.set("ttl", fmt::format("{:.2f}", in_seconds(alert.shows)));
        request.set("flash", "on");
        if (!alert.color.empty())
            request.set("color", alert.color);
        request.text = alert.text.fill(values_);
        session_->link.change_together({format_request(request)});
        triggers_[i].note_sounded(now);
    }
}

void Presenter::keep_night(Time now) {
    if (!night_)
        return;
    const std::tm time = local_time();
    if (const auto request =
            night_->update(time.tm_hour * 3600 + time.tm_min * 60 + time.tm_sec, now, look()))
        session_->link.change_together({*request});
}

// A key that dismissed a notification or closed a menu turns no page.
void Presenter::take_key(const nlohmann::json& event) {
    const Time now = steady_now();
    if (event.at("action") == "release" || (night_ && night_->wake(now, look())) || session_->watch)
        return;
    check_cover();
    const std::string key = event.at("key");
    const int direction = key == "down" || key == "right" ? 1
                          : key == "up" || key == "left"  ? -1
                                                          : 0;
    if (direction == 0 || session_->watch)
        return;
    session_->rotation->turn(direction, now);
    session_->turned = true;
}

void Presenter::wait(int interruption, Time until) {
    const auto descriptor = [](const client::Link* link) {
        return link != nullptr ? link->descriptor() : -1;
    };
    client::Link* keys = session_ ? &session_->keys : nullptr;
    client::Link* watch = session_ && session_->watch ? &*session_->watch : nullptr;
    std::array<pollfd, 4> sources{{{interruption, POLLIN, 0},
                                   {session_ ? values_.descriptor() : -1, POLLIN, 0},
                                   {descriptor(watch), POLLIN, 0},
                                   {descriptor(keys), POLLIN, 0}}};
    const auto delay =
        std::chrono::ceil<std::chrono::milliseconds>(std::max(until - steady_now(), 0ns));
    ::poll(sources.data(), sources.size(), static_cast<int>(delay.count()));
    interrupted_ = sources[0].revents != 0;
    // A lively stream, or a scroller above the pages, is heeded only so often.
    if (sources[1].revents != 0 || sources[2].revents != 0)
        SystemClock().wait_until(std::min(until, woken_ + 50ms));
    woken_ = steady_now();
    for (bool more = sources[2].revents != 0; more && watch != nullptr; more = watch->has_line())
        watch->receive();
    for (bool more = sources[3].revents != 0; more && keys != nullptr; more = keys->has_line())
        take_key(nlohmann::json::parse(keys->receive()));
}

NightLight::Look Presenter::look() {
    return [this] { return session_->link.ask("status").at("backlight").get<int>(); };
}

} // namespace hd44780::pages
