#pragma once

#include "content/scene/glyph_budget.h"
#include "content/scene/scene.h"

#include <algorithm>

namespace hd44780 {

/// How one field came out.
struct Painted {
    std::shared_ptr<const Field> field;
    /// The first of its cells that are not blank, if every one of those is covered.
    std::optional<Position> covered_at;
    int unknown = 0; ///< Its characters that can only be shown as ?.
    bool lacks_dictionary = false;
    bool number_hidden = false;
    bool shrunk = false;
    Duration cycle{};
};

struct Composition {
    Frame frame;
    /// When something that is visible next moves. Empty if nothing does.
    std::optional<Time> changes_at;
    /// The layers that show in at least one cell.
    std::vector<std::string> visible_layers;
    /// Those that would, but for the overlay, which takes no keys from them.
    std::vector<std::string> uncovered_layers;
    /// For each cell, its layer's index in `visible_layers`, or -1.
    std::vector<int> owners;
    /// The fields that are not wholly covered.
    std::vector<Painted> painted;
    /// The cell that only the glass may show.
    std::optional<Position> secret;
    bool is_masked = false; ///< Masked text is being entered, though no cell may show it just now.
    Lighting light;

    bool is_uncovered(std::string_view layer) const {
        return std::ranges::count(uncovered_layers, layer) > 0;
    }
};

/// Flattens a scene into a frame. It is for one scene, since it runs the playheads of the fields
/// that show, and keeps their layouts and spellings from frame to frame.
class Composer {
public:
    explicit Composer(const Rom& rom, Language language = {}) : rom_(&rom), language_(language) {}
    void use(const Rom& rom, Language language = {}) {
        rom_ = &rom;
        language_ = language;
        cache_.clear();
    }
    Composition compose(const Scene& scene, Time now);

private:
    class Pass;
    struct Version {
        TextLayout layout;
        std::optional<Needs> needs;
    };
    struct CachedField {
        std::map<Spelling, Version> versions;
        Spelling spelling = Spelling::written;
    };
    /// A spelling that something else on the screen has forced on a text.
    struct Downgrade {
        Spelling spelling = Spelling::written;
        std::optional<Time> ends; ///< Set once nothing forces it any more.
    };

    Version& version_of(const std::shared_ptr<const Field>& field, Spelling spelling,
                        const Typeface& typeface);
    std::optional<Time> settle_spellings(const std::vector<Painted>& painted, const Scene& scene,
                                         Time now);
    void run_playheads(const std::vector<Painted>& painted, Time now);

    const Rom* rom_;
    Language language_;
    std::map<std::shared_ptr<const Field>, CachedField> cache_;
    /// By the drawings that a text needs as written, which stay the same when only its numbers
    /// change.
    std::map<std::vector<Bitmap>, Downgrade> downgrades_;
    std::vector<std::shared_ptr<Playhead>> running_;
    std::uint64_t glyph_names_revision_ = 0;
};

} // namespace hd44780
