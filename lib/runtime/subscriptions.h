#pragma once

#include <functional>
#include <memory>
#include <vector>

namespace hd44780 {

/// Keeps a callback registered for as long as it lives.
using Subscription = std::shared_ptr<const std::function<void()>>;

/// Callbacks that may subscribe and unsubscribe, themselves or others, while they are called.
class Subscribers {
public:
    [[nodiscard]] Subscription add(std::function<void()> callback) {
        prune();
        auto subscription = std::make_shared<const std::function<void()>>(std::move(callback));
        callbacks_.push_back(subscription);
        return subscription;
    }

    void notify() {
        prune();
        for (const auto& entry : std::vector(callbacks_)) {
            if (const Subscription callback = entry.lock())
                (*callback)();
        }
    }

private:
    void prune() {
        std::erase_if(callbacks_, [](const auto& entry) { return entry.expired(); });
    }

    std::vector<Subscription::weak_type> callbacks_;
};

} // namespace hd44780
