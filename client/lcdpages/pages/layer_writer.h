#pragma once

#include "lcdpages/pages/drawing.h"
#include "lcdpages/values/wall_clock.h"

namespace hd44780::pages {

/// The request that puts a page's field into a layer.
std::string request_for(const Field& field, const std::string& layer);

/// Tells what to send so that one layer shows a page. It has no clock and no I/O, and is for one
/// connection.
class LayerWriter {
public:
    struct RowRequests {
        std::vector<std::string> lines;
        Area area;
        bool operator==(const RowRequests&) const = default;
    };

    struct Batch {
        std::vector<std::string> head; ///< For the layer itself.
        std::vector<RowRequests> rows;

        std::vector<std::string> lines() const;
    };

    explicit LayerWriter(std::string layer) : layer_(std::move(layer)) {}

    /// `page` is null for an empty screen, and `turn` differs for each page that comes. Nothing, if
    /// the layer is as it should be. The caller must send the batch, since the next builds on it.
    std::optional<Batch> next_batch(const Page* page, const PageDrawing& drawing,
                                    std::uint64_t turn, Time now, const ClockTicks& ticks);
    /// When the layer must be written again to stay.
    Time next_renewal() const { return next_renewal_; }
    /// The layer may have lost something.
    void forget() { sent_turn_.reset(); }

    /// For a row that the daemon refuses.
    std::string placeholder_for(const Area& area) const;

private:
    std::string layer_;
    std::optional<std::uint64_t> sent_turn_;
    std::vector<RowRequests> sent_rows_;
    Time next_renewal_ = Time::max();
};

} // namespace hd44780::pages
