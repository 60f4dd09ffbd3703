#include "lcdpages/controls.h"

#include "base/strings.h"
#include "base/utf8.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/menus/bindings.h"
#include "lcdpages/values/error_output.h"
#include "lcdpages/values/limits.h"
#include "protocol/request.h"
#include "protocol/socket_path.h"
#include "runtime/logging.h"

namespace hd44780::pages {
namespace {

constexpr Duration message_time = 3s;
/// If this program still runs then, the shutdown was called off.
constexpr Duration longest_shutdown = 10min;

} // namespace

Controls::Controls(EventLoop& loop, Planner& planner, Complaints& complaints,
                   const std::string& instance, std::function<void()> wake_up)
    : loop_(loop), planner_(planner), complaints_(complaints),
      instance_(instance.empty() ? main_instance : instance), wake_up_(std::move(wake_up)),
      navigator_(
          planner.readings(),
          {
              .perform = [this](const Item& item,
                                const Occasion& occasion) { perform(item.action, occasion); },
              .read_choices = [this](const std::string& command,
                                     int tag) { read_choices(command, tag); },
              .fail = [this](const Item& item,
                             const Failure& failure) { fail(item.name, failure); },
          }),
      commands_(loop,
                {
                    .slow =
                        [this](const Commands::Job& job) {
                            if (!navigator_.is_open())
                                say("{clock} " + markup_of_data(job.title) + ": still running", 2s);
                        },
                    .ended = [this](const Commands::Job& job,
                                    const ProgramEnd& ended) { on_command_end(job, ended); },
                }) {}

void Controls::set_file(std::vector<Binding> bindings, Menus menus) {
    navigator_.close();
    bindings_ = std::move(bindings);
    menus_ = std::move(menus);
    binding_values_.clear();
    menu_values_.clear();
    for (const Binding& binding : bindings_) {
        for (const Condition& condition : binding.item.when)
            binding_values_.insert(condition.value);
        menu_values_.insert(binding.item.values.begin(), binding.item.values.end());
    }
    for (const auto& [name, menu] : menus_)
        menu_values_.insert(menu.values.begin(), menu.values.end());
}

void Controls::check_keys(const Names& of_daemon) {
    for (const Binding& binding : bindings_) {
        const bool is_turn = binding.key == "clockwise" || binding.key == "anticlockwise";
        if (!of_daemon.empty() && !of_daemon.contains(is_turn ? "down" : binding.key))
            complaints_.tell(
                "[keys] has " + quote(binding.key),
                {.cause = "the daemon has no such key" +
                          suggestion(binding.key, {of_daemon.begin(), of_daemon.end()})},
                steady_now());
    }
}

void Controls::take_key(const KeyEvent& event, bool is_for_pages) {
    const Time now = steady_now();
    if (event.action == KeyAction::release || going_down_until_)
        return;
    last_key_time_ = now;
    const Binding* binding =
        is_for_pages ? nullptr : find_binding(bindings_, event, planner_.readings(), now);
    const Key meaning = meaning_of(event.key);
    if (binding != nullptr) {
        if (event.action != KeyAction::repeat || binding->repeats)
            navigator_.start(binding->item, event.is_simulated, now);
    } else if (event.action == KeyAction::long_press ||
               (!is_for_pages && is_bound(bindings_, event))) {
        return;
    } else if (meaning == Key::down || meaning == Key::right) {
        pager().choose(Direction::forward, now);
    } else if (meaning == Key::up || meaning == Key::left) {
        pager().choose(Direction::back, now);
    }
    wake_up_();
}

Needs Controls::needs_at(Time now) const {
    Needs needs{{.names = &binding_values_, .from = now}};
    navigator_.add_needs(needs, now);
    return needs;
}

Time Controls::advance(Time now) {
    if (going_down_until_ && now >= *going_down_until_)
        set_going_down(std::nullopt);
    planner_.alerts().act(
        [this](const Action& action, const Occasion& occasion) { perform(action, occasion); });
    return std::min(navigator_.advance(now), going_down_until_.value_or(Time::max()));
}

void Controls::note_lost() {
    navigator_.close();
    outgoing_.clear();
}

void Controls::perform(const Action& action, const Occasion& occasion) {
    if (going_down_until_)
        return;
    if (action.needs_root && occasion.has_simulated_key && !action.allows_lcdctl) {
        fail(occasion.title,
             {.cause = "a key came from lcdctl press; to allow that, add allow_lcdctl = true",
              .brief = "real keys only"});
        return;
    }
    try {
        for (const Step& step : action.steps)
            step(*this, occasion);
    } catch (const Error& error) {
        fail(occasion.title, failure_from(error));
    }
    wake_up_();
}

void Controls::fail(const std::string& title, const Failure& failure) {
    complaints_.tell("the action " + quote(title) + " failed", failure, steady_now(),
                     debug_log_command);
    // A notification turns the light on, and waits for an alert's. But it would take a knob's next
    // click.
    const bool follows_key = steady_now() < last_key_time_ + 1s;
    const std::string brief = failure.brief.empty() ? "failed" : failure.brief;
    say(fmt::format("{{warning}} {}: {}", markup_of_data(title), markup_of_data(brief)),
        message_time, !follows_key);
}

void Controls::run_command(Commands::Job job) {
    if (commands_.is_held_up(job) && !navigator_.is_open())
        say("{clock} " + markup_of_data(job.title) + ": queued", 2s);
    commands_.add(std::move(job));
}

// The overlay is not saved, takes no key, and outlasts this program, which stops before the daemon.
void Controls::run_system_action(const SystemAction& action, const Occasion& occasion) {
    if (system_requests_.contains(action.text()))
        return;
    system_requests_.try_emplace(action.text(), loop_, instance_, action,
                                 [this, action, title = occasion.title](const Failure& failure) {
                                     on_system_end(action, title, failure);
                                 });
    if (action.is_final()) {
        navigator_.close();
        set_going_down(steady_now() + longest_shutdown);
    }
    say(markup_of_data(action.while_running()) + "...", action.is_final() ? longest_shutdown : 5s);
}

void Controls::open_menu(const std::string& name, const Occasion& occasion) {
    navigator_.open(menus_.at(name), occasion.has_simulated_key, steady_now());
}

void Controls::send_request(const std::string& line, const Occasion& occasion) {
    queue({.request = line, .title = occasion.title});
}

// An overlay takes no key. But only a notification shows over a menu.
void Controls::say(const std::string& text, Duration time, bool as_notification) {
    // A menu or the last notification would hide an overlay.
    as_notification = as_notification || navigator_.is_open() || steady_now() < notification_ends_;
    Request request(find_verb(as_notification ? "notify" : "overlay"));
    if (as_notification) {
        request.set("layer", "lcdpages.action");
        notification_ends_ = steady_now() + time;
    }
    request.set("ttl", fmt::format("{:g}", in_seconds(time)));
    request.text = cut_to_bytes(text, 1024);
    queue({.request = format_request(std::move(request))});
}

void Controls::set_going_down(std::optional<Time> until) {
    going_down_until_ = until;
    planner_.alerts().set_hushed(until.has_value());
}

void Controls::queue(Outgoing outgoing) {
    constexpr std::size_t most_waiting = 64; // For a daemon that is away.
    if (outgoing_.size() >= most_waiting)
        outgoing_.erase(outgoing_.begin());
    outgoing_.push_back(std::move(outgoing));
    wake_up_();
}

void Controls::read_choices(const std::string& command, int tag) {
    const auto ended = [this, tag](const ProgramEnd& end) {
        const std::string output = std::exchange(choices_output_, {});
        choices_program_.reset();
        if (end.has_failed())
            navigator_.take_failure(tag, failure_from(end.failure()), steady_now());
        else if (trim(output).empty() &&
                 !trim(end.errors).empty()) // As in "mpc lsplaylists | sort".
            navigator_.take_failure(tag, failure_of_program("it printed only an error", end.errors),
                                    steady_now());
        else
            navigator_.take_choices(tag, output, steady_now());
        wake_up_();
    };
    choices_program_.reset();
    choices_output_.clear();
    try {
        choices_program_.emplace(
            loop_,
            Program::Options{.command = {"/bin/sh", "-c", command},
                             .timeout = usual_command_timeout},
            Program::Callbacks{.output = Program::collect_in(choices_output_, most_data_bytes),
                               .ended = ended});
    } catch (const Error& error) {
        ended({.killed_for = {.cause = error.what()}});
    }
}

void Controls::on_command_end(const Commands::Job& job, const ProgramEnd& ended) {
    if (ended.has_failed())
        fail(job.title, failure_from(ended.failure()));
    else if (const Failure refusal = refusal_in(ended.errors))
        complaints_.tell("the action " + quote(job.title), refusal, steady_now(),
                         debug_log_command);
    planner_.read_again(menu_values_);
    wake_up_();
}

void Controls::on_system_end(const SystemAction& action, const std::string& title,
                             const Failure& failure) {
    system_requests_.erase(action.text());
    if (failure) {
        if (action.is_final())
            set_going_down(std::nullopt);
        fail(title, failure);
    } else if (!action.is_final()) {
        say("{check} " + markup_of_data(action.when_done()), 2s);
    }
    planner_.read_again(menu_values_);
}

} // namespace hd44780::pages
