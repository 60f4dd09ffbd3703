#pragma once

#include "lcdpages/actions/action.h"
#include "lcdpages/actions/commands.h"
#include "lcdpages/pages/pager.h"
#include "lcdpages/system/system_action.h"

namespace hd44780::pages {

class Broker;
class Players;

/// What the steps of actions work on. It outlives all that they start.
class ActionContext {
public:
    virtual ~ActionContext() = default;

    /// Does each step. What one throws is told, and ends the action.
    virtual void perform(const Action& action, const Occasion& occasion) = 0;
    /// Tells of a failure: its brief words on the display, and the rest in the log.
    virtual void fail(const std::string& title, const Failure& failure) = 0;

    virtual void run_command(Commands::Job job) = 0;
    virtual void run_system_action(const SystemAction& action, const Occasion& occasion) = 0;
    virtual void open_menu(const std::string& name, const Occasion& occasion) = 0;
    /// A change, for the daemon.
    virtual void send_request(const std::string& line, const Occasion& occasion) = 0;
    virtual const Readings& readings() const = 0;
    virtual Pager& pager() = 0;
    virtual Players& players() = 0;
    virtual Broker& broker() = 0;
};

} // namespace hd44780::pages
