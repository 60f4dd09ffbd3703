#include "lcdpages/service.h"

#include "lcdpages/presenter.h"
#include "runtime/logging.h"

#include <csignal>

namespace hd44780::pages {
namespace {

/// Answers signals. One presenter leaves before the next starts, so that the end of the old file's
/// night cannot undo the start of the new one's.
class Service {
public:
    Service(EventLoop& loop, PagesFile file, FileLocation location, client::Target target)
        : loop_(loop), location_(std::move(location)), target_(std::move(target)),
          after_leaving_(loop, [this] { replace_presenter(); }),
          on_terminate_(loop, SIGTERM, [this] { stop(); }),
          on_interrupt_(loop, SIGINT, [this] { stop(); }),
          on_hang_up_(loop, SIGHUP, [this] { reload(); }) {
        presenter_.emplace(loop_, std::move(file), target_);
    }

    /// Throws what ended the loop, unless that was a signal.
    void run() {
        loop_.run();
        if (failure_)
            std::rethrow_exception(failure_);
    }

private:
    void stop() {
        is_stopping_ = true;
        leave();
    }

    void reload() {
        try {
            next_file_ = load_pages(location_);
        } catch (const Error& error) {
            log::error(fmt::format("{}; the pages stay as they were", error.what()));
            return;
        }
        leave();
    }

    void leave() {
        if (is_leaving_)
            return;
        is_leaving_ = true;
        presenter_->leave([this] { after_leaving_.schedule(); });
    }

    void replace_presenter() {
        presenter_.reset();
        if (is_stopping_) {
            loop_.stop();
            return;
        }
        try {
            presenter_.emplace(loop_, std::move(next_file_), target_);
            is_leaving_ = false;
        } catch (const std::exception&) {
            failure_ = std::current_exception();
            loop_.stop();
        }
    }

    EventLoop& loop_;
    FileLocation location_;
    client::Target target_;
    std::optional<Presenter> presenter_;
    PagesFile next_file_;
    bool is_leaving_ = false;
    bool is_stopping_ = false;
    std::exception_ptr failure_;
    Deferred after_leaving_;
    SignalWatch on_terminate_;
    SignalWatch on_interrupt_;
    SignalWatch on_hang_up_;
};

} // namespace

void run_service(PagesFile file, const FileLocation& location, const client::Target& target) {
    block_signals({SIGTERM, SIGINT, SIGHUP, SIGCHLD});
    EventLoop loop;
    Service(loop, std::move(file), location, target).run();
}

} // namespace hd44780::pages
