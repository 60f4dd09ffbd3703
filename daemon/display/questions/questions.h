#pragma once

#include "display/questions/menu_layer.h"
#include "display/questions/question.h"
#include "input/key_taker.h"

#include <list>

namespace hd44780 {

/// The `menu` and `ask` requests that wait for keys. They show one at a time, in their order.
class Questions final : public KeyTaker {
public:
    /// The reply to a question, or why there is none.
    using Outcome = std::variant<nlohmann::json, Error>;

    struct Ending {
        enum class Cause { answer, back, timeout, failure };

        Cause cause = Cause::failure;
        bool has_simulated_key = false;        ///< Among all that it took.
        std::optional<std::string> live_value; ///< The last of a live slider that was moved.
    };

    Questions(EventLoop& loop, Display& display);

    /// Neither is called from ask().
    struct Callbacks {
        /// For each change of a live slider.
        std::function<void(const std::string& value, bool has_simulated_key)> changed;
        /// Called once.
        std::function<void(const Outcome&, const Ending&)> done;
    };

    void ask(Question question, Holder holder, Callbacks callbacks);
    /// See Question::revise(). It does nothing if the client has no question.
    void revise(Holder holder, const Question& question);
    /// Drops a client's questions, and tells it nothing.
    void withdraw(Holder holder);
    bool is_asking(Holder holder) const;

    std::string_view name() const override { return "menu"; }
    void catch_up() override;
    Focus focus() const override;
    bool take_press(const KeyEvent& event) override;
    void follow_press(const KeyEvent& event) override;

private:
    struct Asked {
        Question question;
        Holder holder = nobody;
        Callbacks callbacks;
        Time touched;
        /// The revision of the screen that first had it. Nothing, while it waits its turn.
        std::optional<std::uint64_t> first_revision;
        std::string last_key; ///< Whose repeats are for this question.
        Ending ending;
        Time selection_lost_at; ///< When the selected item was last hidden.
    };

    /// Whether the user can have meant the question that shows with this key.
    bool can_be_meant(const KeyEvent& event) const;
    void answer_with(const KeyEvent& event);
    void finish(std::list<Asked>::iterator asked, const Outcome& outcome,
                Ending::Cause cause = Ending::Cause::failure);
    /// Ends those that are overdue or were reset, and draws the one whose turn it is.
    void update();
    void redraw();
    void draw(Asked& asked);

    Display& display_;
    MenuLayer layer_;
    std::list<Asked> asked_;
    Time timed_out_at_;                   ///< Of the last one that did so while it showed.
    bool has_left_since_timeout_ = false; ///< The screen has been free of menus.
    Subscription changes_;
    Timer timer_;
};

} // namespace hd44780
