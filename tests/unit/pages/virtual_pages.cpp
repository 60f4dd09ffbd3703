#include "pages/virtual_pages.h"

#include "content/scene/composer.h"
#include "content/text/rasteriser.h"
#include "display/operations/changes.h"

namespace hd44780::pages {

class VirtualPages::Job final : public ReadJob {
public:
    Job(const JobContext& context, Script& script)
        : ReadJob(context), script_(script), context_(&context) {
        script.running = &context;
        ++script.starts;
    }
    ~Job() override {
        if (script_.running == context_ && script_.starts == own_start_)
            script_.running = nullptr;
    }

private:
    Script& script_;
    const JobContext* context_;
    int own_start_ = script_.starts + 1;
};

VirtualPages::VirtualPages(const std::string& file, Geometry geometry)
    : complaints_([this](const std::string& line) { log.push_back(line); }, false),
      planner_(
          loop_, complaints_, [this] { next_step_ = now_; }, [this] { return now_; }),
      scene_(geometry) {
    reload(file);
}

void VirtualPages::reload(const std::string& file) {
    PagesFile parsed = suited_to(parse_pages(file, "pages.toml"), scene_.geometry());
    for (auto& [name, definition] : parsed.values) {
        if (!definition.is_own || !definition.source)
            continue;
        const bool is_polled = !definition.source->traits.keeps_running;
        definition.source->start = [this, &script = scripts_[name],
                                    is_polled](const JobContext& context) {
            script.ends = is_polled ? now_ + script.takes : Time::max();
            return std::make_unique<Job>(context, script);
        };
    }
    planner_.set_file(std::move(parsed), now_, ticks_);
    next_step_ = now_;
}

void VirtualPages::answer(const std::string& value, const std::string& text, Duration takes) {
    scripts_[value].text = text;
    scripts_[value].takes = takes;
}

void VirtualPages::say(const std::string& value, const std::string& line) {
    post(value, {.reading = Reading{.text = line}});
}

void VirtualPages::post(const std::string& value, ReadOutcome outcome) {
    const JobContext* job = scripts_.at(value).running;
    if (job == nullptr)
        throw std::logic_error(value + " does not run");
    job->deliver(std::move(outcome), false);
}

void VirtualPages::pass(Duration time) {
    const Time end = now_ + time;
    for (int steps_at_once = 0; steps_at_once < 100; ++steps_at_once) {
        Time next = std::min(next_step_, scene_.deadline().value_or(Time::max()));
        for (const auto& [name, script] : scripts_)
            next = std::min(next, script.running != nullptr ? script.ends : Time::max());
        if (next > std::max(now_, end)) {
            now_ = std::max(now_, end);
            return;
        }
        if (next > now_)
            steps_at_once = 0;
        now_ = std::max(now_, next);
        step();
    }
    throw std::logic_error("it never sleeps");
}

void VirtualPages::cover(bool is_covered) {
    planner_.pager().set_covered(is_covered, now_);
    next_step_ = now_;
}

void VirtualPages::press() {
    pass(0s);
    if (scene_.notifications().empty()) {
        planner_.pager().choose(Direction::forward, now_);
    } else {
        if (Announcer* announcer = planner_.alerts().find(scene_.notifications().front().name))
            announcer->note_dismissed();
        scene_.dismiss_notification(now_);
    }
    next_step_ = now_;
}

std::string VirtualPages::screen() {
    if (next_step_ <= now_)
        pass(0s);
    return composed_screen();
}

std::string VirtualPages::composed_screen() const {
    const Frame frame = Composer(Rom::named("A00")).compose(scene_, now_).frame;
    std::string text;
    for (const std::string& line : rasterise(frame, scene_.geometry(), {}).lines)
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '|';
    return text.substr(0, text.find_last_not_of('|') + 1);
}

std::vector<std::string> VirtualPages::screens_within(Duration time) {
    screens_ = {screen()};
    pass(time);
    return std::exchange(screens_, {});
}

void VirtualPages::step() {
    scene_.advance(now_);
    for (auto& [name, script] : scripts_) {
        if (script.running == nullptr || script.ends > now_)
            continue;
        script.ends = Time::max();
        if (script.text == "fail")
            script.running->deliver({.failure = {.cause = "it failed"}}, true);
        else
            script.running->deliver({.reading = Reading{.text = script.text}}, true);
    }
    if (next_step_ <= now_) {
        ++steps;
        next_step_ = planner_.step(now_, ticks_);
        announce();
        const Pager& pager = planner_.pager();
        PageDrawing drawing;
        if (pager.page() != nullptr)
            drawing = draw_page(*pager.page(), planner_.readings(), {scene_.geometry()});
        if (!pager.is_starting()) {
            if (const auto batch =
                    writer_.next_batch(pager.page(), drawing, pager.turn(), now_, ticks_)) {
                ++batches;
                for (const std::string& line : batch->lines())
                    send(line);
            }
            next_step_ = std::min(next_step_, writer_.next_renewal());
        }
    }
    if (!screens_.empty() && next_step_ > now_ && screens_.back() != composed_screen())
        screens_.push_back(composed_screen());
}

void VirtualPages::send(const std::string& line) {
    prepare_change(parse_request(line), scene_.geometry(), 1)(scene_, now_);
}

void VirtualPages::announce() {
    for (const Announcement& due : planner_.alerts().due(planner_.readings(), now_)) {
        for (const std::string& request : due.requests)
            send(request);
        planner_.alerts().find(due.alert)->note_taken(due);
        if (due.kind == Announcement::Kind::show)
            sounded.push_back(due.text);
        next_step_ = now_;
    }
}

std::string command(const std::string& name, const std::string& keys) {
    return fmt::format("[values.{0}]\ncommand = '{0}'\n{1}\n", name, keys);
}

std::string stream(const std::string& name, const std::string& keys) {
    return fmt::format("[values.{0}]\nstream = '{0}'\n{1}\n", name, keys);
}

std::string page(const std::string& rows, const std::string& keys) {
    return fmt::format("[[page]]\nrows = [{}]\n{}\n", rows, keys);
}

} // namespace hd44780::pages
