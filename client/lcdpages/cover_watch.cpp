#include "lcdpages/cover_watch.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {
namespace {

bool is_hidden(const nlohmann::json& listing, const std::string& name) {
    for (const nlohmann::json& layer : listing.at("layers")) {
        if (layer.at("name") == name)
            return !layer.at("visible");
    }
    return false;
}

} // namespace

CoverWatch::CoverWatch(EventLoop& loop, client::Target target, client::LoopLink& link,
                       std::string layer, Callbacks callbacks)
    : loop_(loop), target_(std::move(target)), link_(link), layer_(std::move(layer)),
      callbacks_(std::move(callbacks)) {}

void CoverWatch::check(client::LoopLink::Done done) {
    link_.ask("layers", [this, done = std::move(done)](const nlohmann::json& listing) {
        take_layers(listing);
        if (done)
            done();
    });
}

void CoverWatch::take_layers(const nlohmann::json& listing) {
    if (!is_hidden(listing, layer_)) {
        watch_.reset();
    } else if (watch_) {
        watch_->resume();
    } else {
        watch_.emplace(loop_, target_, callbacks_.failed);
        watch_->subscribe("watch", [this](std::string_view) {
            watch_->pause();
            callbacks_.screen_changed();
        });
    }
}

} // namespace hd44780::pages
