#pragma once

#include "content/scene/event.h"
#include "content/scene/layer_stack.h"
#include "content/scene/lighting.h"
#include "content/text/glyphs.h"

#include <deque>

namespace hd44780 {

struct Notification {
    std::string name; ///< Lets a later one replace it. May be empty.
    Prose prose;      ///< Its `within` is how long it shows, unless its pages need longer.
    bool flash = false;
    int priority = 0; ///< A higher one interrupts a lower, which starts again afterwards.
    std::optional<Colour> colour; ///< It is lit in this while it shows.
    bool blink = false;           ///< It flashes for all of its time.
    Holder holder = nobody;
};

/// What the configuration says of a scene, and reset() goes back to.
struct Defaults {
    Glyphs glyphs;
    std::string greeting;
    LightSetup light;
    std::optional<int> contrast; ///< Nothing, where only a knob sets it.
};

/// The description of the screen that clients change. Each change is whole, or throws and changes
/// nothing. Naming a layer creates it. Copies are cheap enough to make for each batch.
class Scene {
public:
    struct Queued {
        std::string name;
        std::shared_ptr<const Field> field;
        bool flash = false;
        int priority = 0;
        Time since; ///< For the first in the queue, its start.
        std::optional<Colour> colour;
        bool blink = false;
        Holder holder = nobody;
        Time ends_by = Time::max(); ///< For a held one, whether it shows or waits.

        Duration ttl() const { return std::get<Prose>(field->content).within; }
        Time end() const { return since + std::max(ttl(), field->playhead->cycle); }
        bool operator==(const Queued&) const = default;
    };

    explicit Scene(const Geometry& geometry) : geometry_(geometry) {}

    void put(std::string_view layer, const Area& area, Content content, Time now);
    /// Empties a layer or one row of it, or else ends the notification of that name.
    void clear(std::string_view layer, std::optional<int> row, Time now);
    /// Empties every layer, and with no row also drops the notifications.
    void clear_all(std::optional<int> row, Time now);
    void configure_layer(std::string_view name, const LayerSettings& settings, Time now);
    /// Also ends a notification of that name.
    void remove_layer(std::string_view name, Time now);
    /// Ends its layers, its notifications and its night.
    void release(Holder holder, Time now);
    bool holds_anything(Holder holder) const;
    void notify(Notification notification, Time now);
    /// Gives the one of that name another text. Its place, its time and its settings stay.
    void update_notification(std::string_view name, std::string text, std::optional<bool> literal,
                             std::optional<Time> ends_by = {});
    /// Ends the one that shows.
    void dismiss_notification(Time now);
    void turn_page(int direction, Time now) { layers_.turn_page(direction, now); }
    /// Shows text until the first put() or clear().
    void greet(const std::string& text);
    /// A colour or contrast that is configured anew beats what a client set.
    void set_defaults(Defaults defaults);
    const Defaults& defaults() const { return *defaults_; }
    /// The values stay.
    void reset();

    void set_value(PushedValue value);
    /// For the values of a saved scene.
    void restore_value(PushedValue value) { values_.restore(std::move(value)); }
    void remove_value(const std::string& name);
    /// What has happened since the last call, in its order.
    std::vector<SceneEvent> take_events();

    void define_glyph(const std::string& name, const Bitmap& bitmap);
    void remove_glyph(const std::string& name);

    LightWishes& light() { return light_; }
    void require_colours() const;
    /// Throws if only a knob sets it.
    void set_contrast(int percent);
    std::optional<int> chosen_contrast() const { return contrast_; }
    void set_cursor(CursorStyle style, std::optional<Position> position);
    /// The layer must be held, since its cursor is not saved.
    void set_cursor_of(std::string_view layer, CursorStyle style, std::optional<Position> position,
                       Time now);
    void set_display(bool on) { display_ = on; }

    /// Puts a whole layer in the place of the one of its name.
    void set_layer(const Layer& layer, Time now);
    /// After a batch: what was cleared and written again goes on as if it had stayed. Its scrollers
    /// keep their places, and the page that showed keeps its turn.
    void continue_from(const Scene& before, Time now) {
        layers_.continue_from(before.layers_, now);
    }
    /// Keeps what fits of everything on another size of screen.
    void resize(const Geometry& geometry);

    /// Does whatever has fallen due.
    void advance(Time now);
    /// When advance() next has something to do.
    std::optional<Time> deadline() const;

    const Geometry& geometry() const { return geometry_; }
    Area whole_screen() const { return {0, 0, geometry_.columns, geometry_.rows}; }
    const LayerStack& layers() const { return layers_; }
    const std::deque<Queued>& notifications() const { return notifications_; }
    const std::shared_ptr<const Field>& greeting() const { return greeting_; }
    const PushedValues& values() const { return values_; }
    const Glyphs& glyphs() const { return glyphs_; }
    /// Changes whenever a glyph is added or removed.
    std::uint64_t glyph_names_revision() const { return glyph_names_revision_; }
    const LightWishes& light() const { return light_; }
    /// The light, if nothing on the screen has a wish.
    Lighting resting_light(Time now) const {
        return decide_light(light_, defaults_->light, {}, now);
    }
    /// When a notification last ended by itself, and so uncovered something.
    Time last_expiry() const { return last_expiry_; }
    /// Without the light.
    Controls controls() const;

private:
    std::size_t text_bytes() const;
    void check_on_screen(const Area& area) const;
    void check_room(std::size_t added, std::size_t freed) const;
    bool dismiss(std::string_view name, Time now);
    void dismiss_all();
    void note_dismissed(const Queued& queued);
    void end_notifications(const std::function<bool(const Queued&)>& ends, Time now);
    void start_notification(Time now);

    Geometry geometry_;
    std::shared_ptr<const Defaults> defaults_ = std::make_shared<Defaults>();
    LayerStack layers_;
    std::deque<Queued> notifications_;
    std::shared_ptr<const Field> greeting_;
    Glyphs glyphs_;
    std::uint64_t glyph_names_revision_ = 0;
    LightWishes light_;
    Time last_expiry_;
    Cursor cursor_;
    bool display_ = true;
    std::optional<int> contrast_;
    PushedValues values_;
    std::vector<SceneEvent> events_;
};

} // namespace hd44780
