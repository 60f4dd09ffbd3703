#pragma once

#include "lcdpages/menus/question.h"
#include "lcdpages/values/need.h"

namespace hd44780::pages {

/// What the daemon tells of the question that shows.
struct MenuEvent {
    enum class Kind { change, answer, back, end };

    Kind kind = Kind::end;
    int tag = 0;
    std::size_t index = 0; ///< From 0.
    std::optional<std::string> value;
    bool has_simulated_key = false;
};

/// Where the user is in the menus: a stack of lists, with perhaps a question on top. It has no
/// clock and no I/O, and borrows the menus and items that it is given until close().
class Navigator {
public:
    struct Callbacks {
        /// It may call open().
        std::function<void(const Item& item, const Occasion& occasion)> perform;
        /// Must bring take_choices() or take_failure() with this tag, later.
        std::function<void(const std::string& command, int tag)> read_choices;
        std::function<void(const Item& item, const Failure& failure)> fail;
    };

    /// A question with its tag. Another tag is another question.
    struct Shown {
        int tag = 0;
        Question question;
        bool operator==(const Shown&) const = default;
    };

    Navigator(const Readings& readings, Callbacks callbacks)
        : readings_(readings), callbacks_(std::move(callbacks)) {}

    void open(const Menu& menu, bool has_simulated_key, Time now);
    /// For the item of a key.
    void start(const Item& item, bool is_simulated, Time now);
    void close();

    void take(const MenuEvent& event, Time now);
    void take_choices(int tag, std::string_view output, Time now);
    void take_failure(int tag, const Failure& failure, Time now);
    /// Ends the waits that are over. Returns when it must be called again.
    Time advance(Time now);
    void add_needs(Needs& needs, Time now) const;

    bool is_open() const { return !levels_.empty(); }
    /// Nothing while it is closed, or waits a moment for what it is to show.
    std::optional<Shown> shown(Time now) const;

private:
    struct Level {
        enum class Kind { list, choices, slider, confirm };

        Kind kind = Kind::list;
        const Menu* menu = nullptr;
        const Item* item = nullptr;
        Duration timeout = usual_menu_timeout;
        int tag = 0;
        int read_tag = 0; ///< Of the command whose choices it waits for.
        Time opened;
        std::optional<Time> waits; ///< Since when, for its values or its choices.
        std::size_t selected = 0;
        std::vector<Choice> choices;
        std::optional<double> start;       ///< Of a slider.
        std::optional<std::string> chosen; ///< What is to be confirmed, or a slider's last value.
    };

    Level& push(Level::Kind kind, const Item* item, Time now);
    void pop(Time now);
    /// The daemon has ended the top level's question, so it must be asked anew.
    void ask_again(Time now);
    void begin(const Item& item, Time now);
    void confirm_or_finish(const Item& item, const std::optional<std::string>& choice, Time now);
    void finish(const Item& item, const std::optional<std::string>& choice, Time now);
    void take_answer(const MenuEvent& event, Time now);
    void move_slider(const std::optional<std::string>& value);
    void set_choices(const std::vector<std::string_view>& lines, Time now);
    void fail_top(const Failure& failure, Time now);
    void start_slider(Time now);
    void follow_slider(Time now);
    std::string question_of(const Item& item, const Template& confirm) const;
    Occasion occasion_for(const Item& item) const;
    const Names& values_of(const Level& level) const;

    const Readings& readings_;
    Callbacks callbacks_;
    std::vector<Level> levels_;
    int last_tag_ = 0;
    bool has_simulated_key_ = false;                  ///< Since the first level opened.
    std::map<std::string, std::string> last_choices_; ///< By the lanes of their items.
};

} // namespace hd44780::pages
