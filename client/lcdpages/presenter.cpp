#include "lcdpages/presenter.h"

#include "runtime/logging.h"

namespace hd44780::pages {

Presenter::Presenter(EventLoop& loop, PagesFile file, client::Target target)
    : loop_(loop),
      state_{
          .pages = std::move(file.pages),
          .values = Values(loop, file.sources,
                           {.wake_up = [this] { on_new_reading(); }, .complain = log::warning}),
          .alerts = Alerts(file.alerts),
          .night = file.night,
      },
      link_(loop, std::move(target),
            {
                .connected = [this](client::LoopLink& link) { on_connected(link); },
                .lost = [this](const Error& error) { on_lost(error); },
            }) {}

void Presenter::on_connected(client::LoopLink& link) {
    session_.emplace(loop_, link, state_,
                     Session::Callbacks{
                         .stepped = [this] { on_stepped(); },
                         .failed = [this](const Error& error) { link_.drop(error); },
                     });
}

void Presenter::on_lost(const Error& error) {
    session_.reset();
    if (last_complaint_ != error.what()) {
        last_complaint_ = error.what();
        log::warning("waiting, since " + last_complaint_);
    }
}

void Presenter::on_stepped() {
    link_.note_success();
    if (!last_complaint_.empty())
        log::info("the pages show");
    last_complaint_.clear();
}

void Presenter::on_new_reading() {
    if (session_)
        session_->step_soon();
}

} // namespace hd44780::pages
