#include "hardware/controller/supervisor.h"

#include "base/error.h"

#include <utility>

namespace hd44780 {
namespace {

/// How long the text may wait for a backlight, and how often one that takes longer is asked.
constexpr Duration light_patience = 100ms;

/// How the module misbehaved during `action`, if it did. Other failures pass on.
template <typename Action>
std::optional<std::string> damage_from(const Action& action) {
    try {
        action();
        return std::nullopt;
    } catch (const Error& error) {
        if (error.code() != ErrorCode::module)
            throw;
        return error.what();
    }
}

} // namespace

Supervisor::Supervisor(HardwareOpener opener, const ControllerSettings& settings, Clock& clock)
    : opener_(std::move(opener)), settings_(settings), clock_(clock) {}

Supervisor::~Supervisor() {
    close();
}

void Supervisor::open(int backlight) {
    hardware_ = opener_(backlight);
    health_.hardware = hardware_.description;
}

// Text and backlight fail apart, so that neither takes the other down.
void Supervisor::update(const Image& image) {
    activity_ = {};
    const bool may_retry = !retry_at_ || clock_.now() >= *retry_at_;
    if (may_retry)
        retry_at_.reset();
    if (may_retry || module_fault_.empty())
        module_fault_ = attempt_module(image);
    if (may_retry || backlight_fault_.empty() || health_.light_pending)
        backlight_fault_ = attempt_backlight(image.controls);

    health_.text_shows = module_fault_.empty();
    health_.fault = module_fault_.empty() ? backlight_fault_ : module_fault_;
    if (health_.fault.empty())
        backoff_.reset();
    else if (!retry_at_)
        retry_at_ = clock_.now() + backoff_.next();
}

void Supervisor::await_backlight() {
    while (health_.light_pending)
        backlight_fault_ = confirm_backlight(light_patience);
    health_.fault = module_fault_.empty() ? backlight_fault_ : module_fault_;
}

std::optional<Examination> Supervisor::examine(const Image& image) {
    std::optional<Examination> result;
    try {
        if (hardware_.bus && hardware_.bus->shape().readable) {
            driver_.reset();
            result = hd44780::examine(*hardware_.bus, settings_, clock_);
        }
    } catch (const Error&) {
        close(); // update() will meet the same failure, and report it.
    }
    stop_backing_off();
    update(image);
    return result;
}

std::optional<Time> Supervisor::due() const {
    std::optional<Time> earliest = retry_at_;
    if (health_.light_pending)
        bring_forward(earliest, confirm_at_);
    if (driver_) {
        bring_forward(earliest, check_at_);
        bring_forward(earliest, hardware_.bus->poll_due());
    }
    return earliest;
}

std::string Supervisor::attempt_module(const Image& image) {
    try {
        if (!hardware_.bus)
            open(image.controls.backlight);
        if (driver_)
            maintain(image);
        else
            start(image);
        if (has_worked_ && !module_fault_.empty()) {
            ++health_.repairs;
            activity_.repaired = true;
            activity_.damage = module_fault_;
        }
        has_worked_ = true;
        return {};
    } catch (const Error& error) {
        driver_.reset();
        // The lines stay held through a fault of the module itself, so that E does not float.
        if (error.code() != ErrorCode::module)
            close();
        return error.what();
    }
}

std::string Supervisor::attempt_backlight(const Controls& controls) {
    if (!hardware_.backlight)
        return {};
    const std::pair wanted{controls.backlight, controls.colour};
    try {
        if (backlight_ != wanted) {
            backlight_ = wanted;
            hardware_.backlight->choose_colour(controls.colour);
            hardware_.backlight->set(controls.backlight);
        }
    } catch (const Error& error) {
        return note_backlight_failure(error);
    }
    return confirm_backlight(health_.light_pending ? 0ns : light_patience);
}

// A fault lasts until a later attempt is known to have worked.
std::string Supervisor::confirm_backlight(Duration patience) {
    try {
        health_.light_pending = !hardware_.backlight->confirm(patience);
    } catch (const Error& error) {
        return note_backlight_failure(error);
    }
    if (!health_.light_pending)
        return {};
    confirm_at_ = clock_.now() + light_patience;
    return backlight_fault_;
}

std::string Supervisor::note_backlight_failure(const Error& error) {
    backlight_.reset();
    health_.light_pending = false;
    return error.what();
}

// A module that can be read must pass a full check, or a stuck line would come and go as a fault.
void Supervisor::start(const Image& image) {
    Bus& bus = *hardware_.bus;
    schedule_check();
    const auto require_sound_bus = [&] {
        if (const std::string defect = find_bus_defect(bus, settings_, clock_); !defect.empty())
            throw Error(ErrorCode::module, "{}", defect);
    };
    if (bus.shape().readable && !module_fault_.empty())
        require_sound_bus();
    try {
        driver_.emplace(bus, settings_, clock_).initialise();
        activity_.initialised = true;
        activity_.painted = driver_->show(image);
        if (bus.shape().readable)
            driver_->check(image);
    } catch (const Error& error) {
        if (error.code() != ErrorCode::module)
            throw;
        require_sound_bus();
        throw Error(ErrorCode::module, "{}", describe_other_defect(error.what()));
    }
}

void Supervisor::maintain(const Image& image) {
    const bool check_due = check_at_ && clock_.now() >= *check_at_;
    if (check_due)
        schedule_check();
    const auto damage = damage_from([&] {
        activity_.painted = driver_->show(image);
        if (check_due)
            check(image);
    });
    if (damage) {
        activity_.damage = *damage;
        repair(image);
    }
}

void Supervisor::check(const Image& image) {
    activity_.check = CheckResult::failed; // It stays so if the driver throws.
    driver_->check(image);
    const bool was_read = hardware_.bus->shape().readable;
    activity_.check = was_read ? CheckResult::matched : CheckResult::rewritten;
}

void Supervisor::repair(const Image& image) {
    const auto repair_and_check = [&] {
        driver_->repair(image);
        driver_->check(image);
    };
    if (damage_from(repair_and_check)) {
        clock_.wait(settings_.dialect->power_on); // After a brown-out it hears nothing for a while.
        if (damage_from(repair_and_check))
            start(image);
    }
    ++health_.repairs;
    activity_.repaired = true;
}

/// A check is of the light too.
void Supervisor::schedule_check() {
    if (hardware_.backlight && hardware_.backlight->is_forgetful())
        backlight_.reset();
    if (settings_.check_interval > 0s)
        check_at_ = clock_.now() + settings_.check_interval;
}

void Supervisor::close() {
    try {
        if (hardware_.bus)
            hardware_.bus->park();
    } catch (const Error&) {
        // A bus that cannot be driven cannot be parked either. Letting go is all that is left.
    }
    driver_.reset();
    backlight_.reset();
    health_.light_pending = false;
    hardware_.backlight.reset();
    hardware_.bus.reset();
}

} // namespace hd44780
