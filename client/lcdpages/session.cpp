#include "lcdpages/session.h"

#include "base/strings.h"
#include "lcdpages/survey.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {
namespace {

std::chrono::seconds time_of_day() {
    const std::tm time = local_time();
    return time.tm_hour * 1h + time.tm_min * 1min + time.tm_sec * 1s;
}

} // namespace

Session::Session(client::LoopLink& link, Planner& planner, Controls& controls,
                 Complaints& complaints, Callbacks callbacks)
    : link_(link), planner_(planner), complaints_(complaints), callbacks_(std::move(callbacks)),
      layer_(fmt::format("lcdpages.{}", ::getpid())), writer_(layer_),
      control_link_(link, controls, layer_) {
    link_.set_event_handler([this](const nlohmann::json& event) { take_event(event); });
    link_.request("watch notices=on values=on layer=" + layer_);
    survey();
}

void Session::take_file(const std::optional<Night>& night) {
    night_.set(night);
    control_link_.ask_for_keys();
    if (module_)
        check_light();
    if (planner_.pushed().has_listeners()) {
        link_.ask("values",
                  [this](const nlohmann::json& reply) { planner_.pushed().take_all(reply); });
    }
    has_more_to_send_ = true;
    wait_for_replies();
}

Time Session::send(Time now, const ClockTicks& ticks) {
    if (is_waiting_) {
        has_more_to_send_ = true;
        return Time::max();
    }
    bool has_sent = control_link_.send(now);
    for (const Announcement& due : planner_.alerts().due(planner_.readings(), now)) {
        send_announcement(due);
        has_sent = true;
        has_more_to_send_ = true; // The alert may have a next one.
    }
    if (const auto request = night_.update(time_of_day(), now)) {
        link_.change_together({*request}, {},
                              [this](const Error& error) { log_refusal("the night", error); });
        has_sent = true;
    }
    if (send_page(now, ticks) || has_sent)
        wait_for_replies();

    // The clock may be set at any time, so the night is looked at each minute.
    const Time next = night_.has_night() ? ticks.after(now + tick_slack, 1min) : Time::max();
    return planner_.pager().is_starting() ? next : std::min(next, writer_.next_renewal());
}

void Session::wait_for_replies() {
    if (is_waiting_)
        return;
    is_waiting_ = true;
    link_.when_answered([this] {
        is_waiting_ = false;
        callbacks_.caught_up();
        if (has_more_to_send_)
            callbacks_.wake_up();
        has_more_to_send_ = false;
    });
}

void Session::survey() {
    survey_module(link_, [this](const ModuleInfo& module, const LightAbilities& light) {
        const bool is_resized = !module_ || module_->geometry != module.geometry;
        module_ = module;
        light_ = light;
        if (is_resized) {
            writer_.forget();
            callbacks_.resized(module.geometry);
        }
        check_light();
    });
    has_more_to_send_ = true;
    wait_for_replies();
}

void Session::check_light() {
    if (const auto objection = night_.objection(light_))
        complaints_.tell("[night]", {.cause = *objection}, steady_now());
}

void Session::take_event(const nlohmann::json& event) {
    if (planner_.pushed().take_event(event))
        return;
    if (event.contains("notice")) {
        take_notice(event);
    } else if (event.contains("covered")) {
        planner_.pager().set_covered(event.at("covered"), steady_now());
    } else {
        control_link_.take_event(event);
    }
    callbacks_.wake_up();
}

void Session::take_notice(const nlohmann::json& event) {
    const std::string notice = event.at("notice");
    if (notice == "dismissed") {
        if (Announcer* announcer = planner_.alerts().find(event.at("layer")))
            announcer->note_dismissed();
    } else if (notice == "cleared") {
        writer_.forget();
        planner_.alerts().note_lost();
    } else {
        survey();
    }
}

void Session::send_announcement(const Announcement& announcement) {
    const auto taken = [this, announcement] {
        if (Announcer* announcer = planner_.alerts().find(announcement.alert))
            announcer->note_taken(announcement);
    };
    const auto refused = [this, announcement](const Error& error) {
        Announcer* announcer = planner_.alerts().find(announcement.alert);
        if (announcer != nullptr &&
            announcer->note_refused(announcement, error.code(), steady_now()))
            log_refusal("the alert on " + printable(announcer->alert().condition.value), error);
    };
    link_.change_together(announcement.requests, taken, refused);
}

bool Session::send_page(Time now, const ClockTicks& ticks) {
    if (!module_ || planner_.pager().is_starting())
        return false;
    const Page* page = planner_.pager().page();
    PageDrawing drawing;
    std::string title = "the empty screen";
    if (page != nullptr) {
        drawing = draw_page(*page, planner_.readings(), *module_);
        title = page->is_pushed ? "a pushed page" : fmt::format("page {}", page->number);
    }
    planner_.pager().note_scroll_time(drawing.scroll_time);
    for (const DrawnRow& row : drawing.rows) {
        if (!row.trouble.empty())
            complaints_.tell(title, {.cause = row.trouble}, now);
    }
    const auto batch = writer_.next_batch(page, drawing, planner_.pager().turn(), now, ticks);
    if (!batch)
        return false;
    link_.change_together(batch->lines(), {}, [this, refused = *batch, title](const Error&) {
        send_row_by_row(refused, title);
    });
    return true;
}

// A batch fails whole, and one bad row must not take the others away.
void Session::send_row_by_row(const LayerWriter::Batch& batch, const std::string& page) {
    const auto send_rows = [this, batch, page] {
        for (const LayerWriter::RowRequests& row : batch.rows) {
            link_.change_together(row.lines, {}, [this, area = row.area, page](const Error& error) {
                log_refusal(fmt::format("row {} of {}", area.row + 1, page), error);
                link_.change_together({writer_.placeholder_for(area)}, {}, [](const Error&) {});
            });
        }
    };
    link_.change_together(batch.head, send_rows,
                          [this, page](const Error& error) { log_refusal(page, error); });
}

// Only the messages about limits are sure to cite none of the text.
void Session::log_refusal(const std::string& subject, const Error& error) {
    Failure failure{.cause = "the daemon refuses it", .detail = client::cause_of_refusal(error)};
    if (error.code() == ErrorCode::limit)
        failure = {.cause = failure.in_full()};
    complaints_.tell(subject + " does not show", failure, steady_now(), debug_log_command);
}

} // namespace hd44780::pages
