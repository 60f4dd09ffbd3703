#include "display/state/store.h"

#include "base/error.h"
#include "base/limits.h"
#include "runtime/logging.h"

#include <sys/eventfd.h>

#include <filesystem>

namespace hd44780 {

StateStore::StateStore(EventLoop& loop, std::string path, const Scene& scene,
                       const Glyphs& configured, std::function<void()> on_saved)
    : path_(std::move(path)), scene_(scene), configured_(configured),
      on_saved_(std::move(on_saved)), done_(::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)),
      watch_(loop, done_.get(), [this] { finish(); }), timer_(loop, [this] { flush(); }),
      retry_timer_(loop, [this] { retry(); }) {
    std::error_code reported_at_the_first_save;
    std::filesystem::create_directories(std::filesystem::path(path_).parent_path(),
                                        reported_at_the_first_save);
}

StateStore::~StateStore() {
    run_callback([this] {
        if (saving_.valid())
            failure_ = saving_.get();
        if (started_ < changes_ || !failure_.empty() || has_lost_file())
            failure_ = save(scene_, configured_);
        if (!failure_.empty())
            log::warning(failure_);
    });
}

Scene StateStore::load() const {
    if (::access(path_.c_str(), F_OK) < 0)
        return scene_;
    try {
        // JSON may spell a byte of text in six, and each field has its settings.
        return decode_state(read_file(path_, 12 * limits::text_bytes), scene_, Moment::now());
    } catch (const Error& error) {
        const std::string aside = fmt::format("{}.aside-{}", path_, Moment::now().calendar.count());
        std::string problem = path_ + " cannot be used";
        if (::rename(path_.c_str(), aside.c_str()) == 0)
            problem += " and is renamed to " + aside;
        log::warning(
            fmt::format("starting with an empty screen, since {}: {}", problem, error.what()));
        return scene_;
    }
}

void StateStore::note_change() {
    // Held layers are not saved, so a clock in one must cost no timer, no thread and no write.
    if (saved_ && saved_->matches(scene_))
        return;
    saved_.reset();
    const bool first_since_flush = changes_ == wanted_;
    ++changes_;
    if (first_since_flush)
        timer_.set_in(1s);
}

void StateStore::note_new_configuration() {
    saved_.reset();
    note_change();
}

std::uint64_t StateStore::flush() {
    if (has_lost_file())
        ++changes_;
    wanted_ = changes_;
    timer_.set(std::nullopt);
    start();
    return wanted_;
}

/// Whether the scene counts as saved, but somebody has removed the file.
bool StateStore::has_lost_file() const {
    return saved_ && !saving_.valid() && failure_.empty() && ::access(path_.c_str(), F_OK) < 0;
}

void StateStore::start() {
    if (saving_.valid() || started_ >= wanted_)
        return;
    started_ = changes_;
    saved_.emplace(scene_);
    const auto work = [this](const Scene& scene, const Glyphs& configured) {
        std::string failure = save(scene, configured);
        ::eventfd_write(done_.get(), 1);
        return failure;
    };
    try {
        saving_ = std::async(std::launch::async, work, scene_, configured_);
    } catch (const std::system_error&) {
        // No thread is to be had, so finish() does the work.
        saving_ = std::async(std::launch::deferred, &StateStore::save, this, scene_, configured_);
        ::eventfd_write(done_.get(), 1);
    }
}

std::string StateStore::save(const Scene& scene, const Glyphs& configured) const {
    try {
        replace_file(path_, encode_state(scene, configured, Moment::now()));
        return {};
    } catch (const std::exception& error) {
        return error.what();
    }
}

void StateStore::finish() {
    eventfd_t ignored = 0;
    ::eventfd_read(done_.get(), &ignored);
    const bool was_failing = !failure_.empty();
    failure_ = saving_.get();
    if (!was_failing && !failure_.empty())
        log::warning(failure_ + "; the display goes on, but a restart would lose recent changes");
    if (was_failing && failure_.empty())
        log::info("the state is saved again");
    if (failure_.empty()) {
        backoff_.reset();
        retry_timer_.set(std::nullopt);
    } else {
        retry_timer_.set_in(backoff_.next());
    }
    finished_ = started_;
    start();
    on_saved_();
}

void StateStore::retry() {
    ++changes_; // What failed to be saved is still a change to the file.
    flush();
}

} // namespace hd44780
