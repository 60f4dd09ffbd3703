#include "lcdpages/service.h"

#include "lcdpages/presenter.h"
#include "runtime/logging.h"

#include <csignal>

namespace hd44780::pages {
namespace {

/// Answers signals.
class Service {
public:
    Service(EventLoop& loop, PagesFile file, FileLocation location, client::Target target)
        : loop_(loop), location_(std::move(location)), target_(std::move(target)),
          on_terminate_(loop, SIGTERM, [this] { loop_.stop(); }),
          on_interrupt_(loop, SIGINT, [this] { loop_.stop(); }),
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
    void reload() {
        PagesFile file;
        try {
            file = load_pages(location_);
        } catch (const Error& error) {
            log::error(fmt::format("{}; the pages stay as they were", error.what()));
            return;
        }
        try {
            presenter_.emplace(loop_, std::move(file), target_);
        } catch (const std::exception&) {
            failure_ = std::current_exception();
            loop_.stop();
        }
    }

    EventLoop& loop_;
    FileLocation location_;
    client::Target target_;
    std::optional<Presenter> presenter_;
    std::exception_ptr failure_;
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
