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

    Questions(EventLoop& loop, Display& display);

    /// `done` is called once, and never from here.
    void ask(const Request& request, Holder holder, std::function<void(const Outcome&)> done);
    /// Drops a client's questions, and tells it nothing.
    void withdraw(Holder holder);
    bool is_asking(Holder holder) const;

    std::string_view name() const override { return "the question"; }
    void catch_up() override;
    Focus focus() const override;
    bool take_key(const std::string& key) override;

private:
    struct Asked {
        Question question;
        Holder holder = nobody;
        std::function<void(const Outcome&)> done;
        Time touched;
    };

    void answer_with(const std::string& key);
    void finish(std::list<Asked>::iterator asked, const Outcome& outcome);
    /// Ends those that are overdue or were reset, and draws the one whose turn it is.
    void update();
    void redraw();

    Display& display_;
    MenuLayer layer_;
    std::list<Asked> asked_;
    Subscription changes_;
    Timer timer_;
};

} // namespace hd44780
