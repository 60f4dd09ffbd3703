#pragma once

#include "input/key_feed.h"
#include "input/key_taker.h"

namespace hd44780 {

/// Gives a key to the newest client that has grabbed it.
class Grabs final : public KeyTaker {
public:
    /// Picks the grabs that have their turn here, and now.
    using Applies = std::function<bool(const KeyInterest&)>;

    /// Borrows `feeds` and `name`.
    Grabs(const KeyFeeds& feeds, std::string_view name, Applies applies)
        : feeds_(feeds), name_(name), applies_(std::move(applies)) {}

    std::string_view name() const override { return name_; }
    bool take_press(const KeyEvent& event) override;
    void follow_press(const KeyEvent& event) override;

private:
    const KeyFeeds& feeds_;
    std::string_view name_;
    Applies applies_;
    std::map<std::string, std::weak_ptr<KeyFeed>> pressed_; ///< Who has each key that is down.
};

} // namespace hd44780
