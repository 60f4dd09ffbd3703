#pragma once

#include "base/keys.h"
#include "lcdpages/actions/context.h"
#include "lcdpages/menus/navigator.h"
#include "lcdpages/planner.h"
#include "lcdpages/system/system_client.h"

namespace hd44780::pages {

/// Does what keys, menus and alerts ask for, and says on the display what fails. Nothing here
/// waits.
class Controls final : public ActionContext {
public:
    /// A change for the daemon.
    struct Outgoing {
        std::string request;
        std::string title; ///< For a refusal. Empty if that is not to be told.
    };

    /// `wake_up` says that a step is due: later, not from there.
    Controls(EventLoop& loop, Planner& planner, Complaints& complaints, const std::string& instance,
             std::function<void()> wake_up);

    /// In the place of the last ones. An open menu closes, and commands that run go on.
    void set_file(std::vector<Binding> bindings, Menus menus);
    const std::vector<Binding>& bindings() const { return bindings_; }
    Navigator& navigator() { return navigator_; }

    /// Logs each key that is bound, but that the daemon lacks. One with no keys at all is being
    /// tried out.
    void check_keys(const Names& of_daemon);
    /// `is_for_pages` says that it came by the pages' own grab of the arrows.
    void take_key(const KeyEvent& event, bool is_for_pages);
    Needs needs_at(Time now) const;
    /// Does the actions of the alerts that have sounded. Returns when it must be called again.
    Time advance(Time now);
    std::vector<Outgoing> take_outgoing() { return std::exchange(outgoing_, {}); }
    /// The connection has ended, and the menu with it.
    void note_lost();

    void perform(const Action& action, const Occasion& occasion) override;
    void fail(const std::string& title, const Failure& failure) override;
    void run_command(Commands::Job job) override;
    void run_system_action(const SystemAction& action, const Occasion& occasion) override;
    void open_menu(const std::string& name, const Occasion& occasion) override;
    void send_request(const std::string& line, const Occasion& occasion) override;
    const Readings& readings() const override { return planner_.readings(); }
    Pager& pager() override { return planner_.pager(); }
    Players& players() override { return planner_.players(); }
    Broker& broker() override { return planner_.broker(); }

private:
    /// `text` may name icons.
    void say(const std::string& text, Duration time, bool as_notification = false);
    /// Meanwhile no key acts, and no alert covers the message.
    void set_going_down(std::optional<Time> until);
    void queue(Outgoing outgoing);
    void read_choices(const std::string& command, int tag);
    void on_command_end(const Commands::Job& job, const ProgramEnd& ended);
    void on_system_end(const SystemAction& action, const std::string& title,
                       const Failure& failure);

    EventLoop& loop_;
    Planner& planner_;
    Complaints& complaints_;
    std::string instance_;
    std::function<void()> wake_up_;
    std::vector<Binding> bindings_;
    Names binding_values_;
    Menus menus_;
    Names menu_values_;
    Navigator navigator_;
    Commands commands_;
    std::string choices_output_;
    std::optional<Program> choices_program_;
    std::map<std::string, SystemRequest> system_requests_; ///< By their actions.
    Time last_key_time_;
    Time notification_ends_;
    std::optional<Time> going_down_until_;
    std::vector<Outgoing> outgoing_;
};

} // namespace hd44780::pages
