#include "lcdpages/mqtt/remote_control.h"

namespace hd44780::pages {

RemoteControl::RemoteControl(Context context, std::string topic)
    : context_(std::move(context)), topic_(std::move(topic)),
      orders_(context_.broker, topic_, context_.complaints, context_.wake_up),
      reports_(context_.broker, topic_, context_.wake_up),
      daemon_(context_.loop, context_.target,
              {.connected = [this](client::LoopLink& link) { on_connected(link); },
               .lost = [this](const Error&) { // The pages log why.
                   watch_.reset();
                   context_.wake_up();
               }}) {}

void RemoteControl::set_home_assistant(bool is_wanted) {
    reports_.set_has_picture(is_wanted);
    if (!is_wanted)
        home_assistant_.reset();
    else if (!home_assistant_)
        home_assistant_.emplace(
            context_.broker, topic_,
            HomeAssistant::Callbacks{.wake_up = context_.wake_up,
                                     .repeat_states = [this] { reports_.repeat(); }});
}

void RemoteControl::note_lost(const Error& error) {
    if (watch_ && watch_->state() != nullptr)
        daemon_.drop(error);
}

Time RemoteControl::update_pages(int rows, Time now) {
    return orders_.update_pages(context_.pager, context_.readings, rows, now);
}

Time RemoteControl::exchange(Time now) {
    if (!watch_) {
        reports_.report_offline();
        return Time::max();
    }
    const DisplayState* display = watch_->state();
    if (display == nullptr)
        return Time::max();
    try {
        send_orders(*display, now);
    } catch (const Error& error) {
        daemon_.drop(error);
        return Time::max();
    }
    return report(*display, now);
}

void RemoteControl::on_connected(client::LoopLink& link) {
    link_ = &link;
    is_waiting_ = false;
    orders_.forget_rows();
    watch_.emplace(link, DisplayWatch::Callbacks{
                             .changed = context_.wake_up,
                             .key = [this](const HeardKey& key) { reports_.report_key(key); },
                             .cleared = [this] { orders_.forget_rows(); },
                         });
}

void RemoteControl::send_orders(const DisplayState& display, Time now) {
    if (is_waiting_ || !orders_.has_unsent())
        return;
    orders_.send(*link_, display.traits.geometry.rows, now);
    is_waiting_ = true;
    link_->when_answered([this] {
        is_waiting_ = false;
        daemon_.note_success();
        if (orders_.has_unsent())
            context_.wake_up();
    });
}

Time RemoteControl::report(const DisplayState& display, Time now) {
    const Page* page = context_.pager.page();
    std::string label = page != nullptr ? page->label() : "";
    Time next = Time::max();
    if (home_assistant_) {
        std::vector<std::string> pages = context_.pager.labels();
        if (pages.empty())
            return next; // The pages' own connection does not know the module's size yet.
        next = home_assistant_->announce({topic_, display.traits, std::move(pages)}, now);
        if (!home_assistant_->knows_page(label))
            label.clear();
    }
    std::vector<std::string> rows;
    for (int row = 1; row <= display.traits.geometry.rows; ++row)
        rows.push_back(orders_.text_of_row(row));
    return std::min(next, reports_.report(display, rows, label, now));
}

} // namespace hd44780::pages
