#include "module/module_thread.h"

#include "base/error.h"
#include "module/activity_log.h"
#include "runtime/logging.h"

#include <sys/eventfd.h>

namespace hd44780 {

ModuleThread::ModuleThread(const HardwareConfig& config, int backlight, IfAbsent if_absent)
    : opener_(config, clock_, [this](unsigned down) { note_plate_keys(down); }),
      supervisor_([this](int level) { return opener_.open(level); }, config.controller, clock_),
      reported_(::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
    if (!reported_)
        throw os_error(ErrorCode::failed, "create an eventfd");
    try {
        supervisor_.open(backlight);
    } catch (const Error& error) {
        if (must_throw(if_absent, error))
            throw;
    }
    publish(0);
    thread_ = std::thread([this] { run(); });
}

ModuleThread::~ModuleThread() {
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
    }
    wake_.notify_one();
    thread_.join();
}

void ModuleThread::post(Job job) {
    std::unique_lock lock(mutex_);
    const bool announced = mailbox_.has_value();
    if (announced) {
        job.changes += mailbox_->changes;
        job.examine = job.examine || mailbox_->examine;
    }
    mailbox_ = std::move(job);
    lock.unlock();
    if (!announced)
        wake_.notify_one();
}

ModuleReport ModuleThread::take_report() {
    eventfd_t ignored = 0;
    ::eventfd_read(reported_.get(), &ignored);
    const std::lock_guard lock(mutex_);
    return report_;
}

std::vector<unsigned> ModuleThread::take_plate_keys() {
    const std::lock_guard lock(mutex_);
    return std::exchange(plate_keys_, {});
}

Duration ModuleThread::busy_for() {
    const std::lock_guard lock(mutex_);
    return busy_since_ ? steady_now() - *busy_since_ : 0ns;
}

void ModuleThread::run() {
    ::pthread_setname_np(::pthread_self(), "module");
    std::optional<Job> job;
    while (await_work(job)) {
        if (job)
            perform(*job);
    }
    supervisor_.stop_backing_off(); // The last image gets no later chance.
    if (job)
        supervisor_.update(job->image);
    if (job && job->awaits_light)
        supervisor_.await_backlight();
}

// The job stays for checks and retries, which cost the budget nothing.
void ModuleThread::perform(Job& job) {
    const Time start = clock_.now();
    // An examination takes the screen away, so one that is still fresh answers again.
    const bool fresh = start < examined_ + 2s && supervisor_.health().fault == fault_when_examined_;
    if (job.examine && !fresh) {
        examination_ = supervisor_.examine(job.image);
        examined_ = clock_.now();
        fault_when_examined_ = supervisor_.health().fault;
    } else {
        supervisor_.update(job.image);
    }
    const Duration took = clock_.now() - start;
    if (job.changes > 0) {
        budget_.charge(start, took, job.changes);
        ++paints_;
    }
    job.examine = false;
    job.changes = 0;
    if (log::debug_enabled()) {
        for (const std::string& line : describe_activity(supervisor_.activity(), took))
            log::debug(line);
    }
    if (!supervisor_.health().fault.empty())
        note_plate_keys(0);
    publish(job.serial);
}

/// Waits for a new job, or until the supervisor has something to do. False when it is time to end.
bool ModuleThread::await_work(std::optional<Job>& job) {
    std::unique_lock lock(mutex_);
    const auto called = [this] { return mailbox_ || stopping_; };
    busy_since_.reset();
    const std::optional<Time> due = supervisor_.due();
    if (due)
        wake_.wait_until(lock, *due, called);
    else
        wake_.wait(lock, called);
    bool must_wait = false;
    if (const Time available = budget_.available_at(); mailbox_ && clock_.now() < available) {
        // The plate's keys are still polled while a paint waits for its budget.
        must_wait = job && due && *due < available;
        wake_.wait_until(lock, must_wait ? *due : available, [this] { return stopping_; });
    }
    busy_since_ = clock_.now();
    if (mailbox_ && (!must_wait || stopping_))
        job = std::exchange(mailbox_, std::nullopt);
    return !stopping_;
}

void ModuleThread::note_plate_keys(unsigned down) {
    if (down == plate_keys_down_)
        return;
    plate_keys_down_ = down;
    const std::lock_guard lock(mutex_);
    plate_keys_.push_back(down);
    ::eventfd_write(reported_.get(), 1);
}

void ModuleThread::publish(std::uint64_t serial) {
    ModuleReport report{
        .serial = serial,
        .paints = paints_,
        .health = supervisor_.health(),
        .examination = examination_,
    };
    if (const sim::Module* module = opener_.simulated()) {
        SimulatorReport& seen = report.simulator.emplace();
        seen.violations = module->counters().total_violations();
        for (int row = 0; row < module->model().geometry.rows; ++row)
            seen.glass.push_back(module->row_text(row));
    }
    const std::lock_guard lock(mutex_);
    if (report == report_)
        return;
    report_ = std::move(report);
    ::eventfd_write(reported_.get(), 1);
}

} // namespace hd44780
