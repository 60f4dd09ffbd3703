#pragma once

#include "display/panel/menu_layer.h"
#include "display/panel/question.h"

#include <list>
#include <set>

namespace hd44780 {

/// A front end that has keys and menus of its own.
class KeyTaker {
public:
    virtual ~KeyTaker() = default;
    /// Whether it had a use for the key.
    virtual bool take_key(const std::string& name) = 0;
    /// Whether masked text is being entered.
    virtual bool is_masked() const = 0;
};

/// Gives each key to what the user sees, and holds the questions that wait for one.
class Panel {
public:
    /// The reply to a question, or why there is none.
    using Outcome = std::variant<nlohmann::json, Error>;

    Panel(EventLoop& loop, Display& display);

    /// Questions show one at a time, in their order. `done` is called once, and never from here.
    void ask(const Request& request, Holder holder, std::function<void(const Outcome&)> done);
    /// Drops a client's questions, and tells it nothing.
    void withdraw(Holder holder);
    bool is_asking(Holder holder) const;

    /// For the `press` request.
    void press(const Request& request);
    /// Calls back for each event that is no secret, which last_event() then is.
    [[nodiscard]] Subscription subscribe(std::function<void()> callback) {
        return listeners_.add(std::move(callback));
    }
    const KeyEvent& last_event() const { return last_event_; }
    void set_taker(KeyTaker* taker) { taker_ = taker; }

private:
    struct Asked {
        Question question;
        Holder holder = nobody;
        std::function<void(const Outcome&)> done;
        Time touched;
    };

    void handle(const KeyEvent& event);
    bool wakes_the_light();
    void act(const std::string& name);
    void answer_with(const std::string& name);
    void finish(std::list<Asked>::iterator asked, const Outcome& outcome);
    void end_overdue();
    void redraw();

    Display& display_;
    MenuLayer layer_;
    std::list<Asked> asked_;
    KeyTaker* taker_ = nullptr;
    // Keys that are down, and whose later events go nowhere; or only to no listener.
    std::set<std::string> spent_;
    std::set<std::string> secret_;
    KeyEvent last_event_;
    Subscribers listeners_;
    Subscription changes_;
    Timer timer_;
};

} // namespace hd44780
