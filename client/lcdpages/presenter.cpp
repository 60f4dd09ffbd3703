#include "lcdpages/presenter.h"

#include "runtime/logging.h"

namespace hd44780::pages {
namespace {

constexpr Duration patience_when_leaving = 3s;

} // namespace

Presenter::Presenter(EventLoop& loop, PagesFile file, client::Target target)
    : loop_(loop), target_(std::move(target)),
      state_{
          .pages = std::move(file.pages),
          .values = Values(loop, file.sources,
                           {.wake_up = [this] { on_new_reading(); }, .complain = log::warning}),
          .alerts = Alerts(file.alerts),
          .night = std::optional<NightLight>(file.night),
      },
      link_(loop, target_,
            {
                .connected = [this](client::LoopLink& link) { on_connected(link); },
                .lost = [this](const Error& error) { on_lost(error); },
            }),
      leaving_deadline_(loop, [this] { give_up_leaving(); }) {}

void Presenter::leave(std::function<void()> done) {
    left_ = std::move(done);
    leaving_deadline_.set_in(patience_when_leaving);
    if (session_)
        session_->leave([this] { finish_leaving(); });
    else
        finish_leaving();
}

void Presenter::on_connected(client::LoopLink& link) {
    session_.emplace(loop_, target_, link, state_,
                     Session::Callbacks{
                         .stepped = [this] { on_stepped(); },
                         .failed = [this](const Error& error) { link_.drop(error); },
                     });
}

void Presenter::on_lost(const Error& error) {
    session_.reset();
    if (left_) {
        log::warning(error.what());
        finish_leaving();
    } else if (last_complaint_ != error.what()) {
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

void Presenter::give_up_leaving() {
    log::warning(fmt::format("the daemon has not answered for {:g} s, so the light stays as it is "
                             "until the night ends",
                             in_seconds(patience_when_leaving)));
    finish_leaving();
}

void Presenter::finish_leaving() {
    leaving_deadline_.set(std::nullopt);
    const std::function<void()> done = std::exchange(left_, nullptr);
    if (done)
        done();
}

} // namespace hd44780::pages
