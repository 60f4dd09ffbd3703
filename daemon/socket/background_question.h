#pragma once

#include "display/questions/questions.h"

namespace hd44780 {

/// A connection's `menu` or `ask` that does not hold up its other requests, and may be changed
/// while it shows. Its outcome is an event.
class BackgroundQuestion {
public:
    /// `is_last` is for the event that ends a question, which must not be lost.
    using Tell = std::function<void(const nlohmann::json& event, bool is_last)>;

    BackgroundQuestion(Questions& questions, Holder holder, Tell tell)
        : questions_(questions), holder_(holder), tell_(std::move(tell)) {}
    BackgroundQuestion(const BackgroundQuestion&) = delete;
    BackgroundQuestion& operator=(const BackgroundQuestion&) = delete;

    /// What a request `background` says of the next question.
    struct Plan {
        explicit Plan(const Request& request);

        int tag = 0;
        std::vector<int> hidden;  ///< Items, from 1.
        std::vector<int> leading; ///< Those that lead to a further menu.
    };

    /// With the tag of the last one, it changes that one's texts, or does nothing if that has
    /// ended. Otherwise it takes the last one's place.
    void ask(const Plan& plan, Question question);
    void withdraw() { questions_.withdraw(holder_); }

private:
    Questions& questions_;
    Holder holder_;
    Tell tell_;
    std::optional<int> last_tag_;
};

} // namespace hd44780
