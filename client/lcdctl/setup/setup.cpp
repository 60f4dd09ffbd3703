// lcdctl setup.

#include "base/strings.h"
#include "base/values.h"
#include "lcdctl/commands.h"
#include "lcdctl/output.h"
#include "lcdctl/processes.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/files.h"
#include "lcdctl/setup/from_lcdd.h"
#include "lcdctl/setup/preview.h"
#include "lcdctl/setup/starter_pages.h"
#include "lcdctl/setup/steps.h"
#include "protocol/socket_path.h"

#include <algorithm>
#include <array>

namespace hd44780::client {
namespace {

void systemctl(std::vector<std::string> words) {
    words.insert(words.begin(), "systemctl");
    if (const Outcome outcome = run_program(words); outcome.status != 0)
        throw Error(ErrorCode::failed, "systemctl {} failed: {}", words[1],
                    printable(trim(outcome.errors)));
}

/// Keeps the service off the hardware. Unless it is started anew, it is put back as it was.
class PausedService {
public:
    explicit PausedService(const std::string& instance) : unit_(unit_of(instance)) {
        for (const std::string& unit :
             {unit_ + ".socket", unit_ + ".service", unit_of(instance, "lcdpages")}) {
            if (run_program({"systemctl", "--quiet", "is-active", unit}).status == 0)
                were_active_.push_back(unit);
        }
        systemctl({"stop", unit_ + ".socket", unit_ + ".service"});
    }
    PausedService(const PausedService&) = delete;
    PausedService& operator=(const PausedService&) = delete;

    ~PausedService() {
        try {
            for (const std::string& unit : were_active_)
                systemctl({"start", unit});
        } catch (const std::exception& error) {
            warn(error.what());
        }
    }

    void start_anew() {
        were_active_.clear();
        systemctl({"enable", unit_});
        systemctl({"restart", unit_});
    }

private:
    std::string unit_;
    std::vector<std::string> were_active_;
};

SetupOptions read_options(const Invocation& invocation) {
    const Request& given = invocation.request;
    SetupOptions options{.has_size = given.option("size").has_value(),
                         .has_controller = given.option("controller") || given.option("from"),
                         .yes = invocation.flag("yes")};
    if (const auto bus = given.option("bus"))
        options.bus = parse_integer("--bus", *bus, 0, 1023);
    if (const auto board = given.option("board"))
        options.board = &find_i2c_board(*board);
    if (const auto light = given.option("light"))
        options.light = parse_light_place(*light);
    try {
        if (const auto address = given.option("address"))
            options.address = parse_i2c_address(*address);
    } catch (const Error& error) {
        throw Error(error.code(), "--address: {}", error.what());
    }
    return options;
}

/// One that is not tied to a board.
const Dialect& parse_controller(std::string_view name) {
    std::vector<std::string_view> names;
    for (const Dialect* dialect : dialects()) {
        if (!dialect->has_own_i2c)
            names.push_back(dialect->name);
    }
    return find_dialect(names.at(parse_choice("--controller", name, names)));
}

LcddConversion convert_and_tell(const std::string& path, DraftConfig& draft) {
    LcddConversion conversion = convert_lcdd(path, draft);
    if (!conversion.notes.empty())
        say("These parts of the file were left out or changed:");
    for (const std::string& note : conversion.notes)
        fmt::print("{}\n", wrapped(" ", printable(note), 4));
    say_with_command("If LCDd still runs, stop it:", "sudo systemctl disable --now lcdproc");
    return conversion;
}

/// They beat a converted file.
void apply_flags(const Request& given, const SetupOptions& options, DraftConfig& draft) {
    if (options.light) {
        draft.light().chip = options.light->chip;
        draft.light().address = options.light->address;
    }
    if (const auto size = given.option("size"))
        draft.size() = Geometry::parse(*size);
    if (const auto controller = given.option("controller"))
        draft.dialect() = &parse_controller(*controller);
}

void find_wiring(DraftConfig& draft, const SetupOptions& options) {
    struct Connection {
        std::string_view text;
        void (*find)(DraftConfig&, const SetupOptions&);
    };
    constexpr std::array connections{
        Connection{"I2C: four wires (GND, VCC, SDA, SCL), or a board that plugs onto the header",
                   find_on_i2c},
        Connection{"GPIO: six or more wires from the display straight to GPIO pins",
                   ask_for_gpio_wiring},
    };
    // These flags are all about I2C, which is also the only way that can be found unasked.
    if (options.yes || options.bus || options.address || options.board != nullptr ||
        options.light) {
        find_on_i2c(draft, options);
        return;
    }
    std::vector<std::string> choices(connections.size());
    std::ranges::transform(connections, choices.begin(), &Connection::text);
    connections.at(choose("How is the display connected?", choices)).find(draft, options);
}

bool wants_pages(const Invocation& invocation, const std::string& unit) {
    if (invocation.flag("pages") || invocation.request.option("show") ||
        run_program({"systemctl", "--quiet", "is-enabled", unit}).status == 0)
        return true;
    return !invocation.flag("yes") &&
           confirm("Do you want the display to show status pages, a music player or a clock?",
                   true);
}

/// Empty if --config is given alone.
std::string pages_path(const Request& given, const std::string& instance) {
    if (given.option("pages-file") && !given.option("config"))
        throw Error(ErrorCode::syntax, "--pages-file works only with --config; without them, the "
                                       "pages go to /etc/hd44780d/pages/");
    if (const auto file = given.option("pages-file"))
        return writable_target(std::string(*file));
    if (!given.option("config"))
        return pages_file_path(instance);
    if (given.option("show"))
        throw Error(ErrorCode::syntax,
                    "with --config, --show also needs --pages-file, to say where the pages go");
    return {};
}

void greet_owner(const std::string& instance, bool has_pages) {
    Link link({system_socket_path(instance)});
    link.sync();
    const nlohmann::json lines = link.ask("show").at("lines");
    if (!has_pages && std::all_of(lines.begin(), lines.end(), [](const nlohmann::json& line) {
            return trim(line.get<std::string>()).empty();
        }))
        link.change("write 1 Ready");
    std::string lcdctl = "sudo lcdctl";
    if (instance != main_instance)
        lcdctl += " --instance " + instance;
    say_with_command("The service runs. To try it:", lcdctl + " write 1 Hello");
    if (has_pages) {
        say_with_command("Text that you write covers the pages. To see them again:",
                         lcdctl + " clear");
        say("To change the pages, see man lcdpages.");
    } else {
        say_with_command("To show status pages:",
                         "sudo systemctl enable --now " + unit_of(instance, "lcdpages"));
    }
    say_with_command("To use lcdctl without sudo, run this, and then log in again:",
                     "sudo adduser $USER lcd");
}

} // namespace

void run_setup(const Invocation& invocation) {
    const Request& given = invocation.request;
    const std::string instance = invocation.target.instance.empty() ? std::string(main_instance)
                                                                    : invocation.target.instance;
    check_instance_name(instance);
    SetupOptions options = read_options(invocation);
    if (invocation.flag("pages") && given.option("config"))
        throw Error(ErrorCode::syntax, "give either --pages or --config: --pages starts a service, "
                                       "and --config only writes a file");
    const std::string path =
        writable_target(std::string(given.option("config").value_or(config_path(instance))));
    std::string pages_file = pages_path(given, instance);
    std::string pages_kind = given.option("show") ? parse_pages_kind(*given.option("show")) : "";
    DraftConfig draft;
    LcddConversion lcdd;
    if (const auto source = given.option("from"))
        lcdd = convert_and_tell(std::string(*source), draft);
    options.has_size = options.has_size || lcdd.has_size;
    apply_flags(given, options, draft);

    catch_interruptions();
    if (!options.yes)
        say("Press Enter to accept the answer in [brackets]. Press Ctrl-C at any question to stop "
            "without changing anything.");
    std::optional<PausedService> service;
    if (!given.option("config") && systemd_runs())
        service.emplace(instance);
    if (lcdd.i2c)
        check_against_board(*lcdd.i2c, options, draft);
    else if (!draft.wiring)
        find_wiring(draft, options);
    const HardwareConfig wired = draft.complete().hardware;
    warn_of_audio_lines(wired.transport->gpio_chip(), wired.gpio_lines());
    if (!options.yes)
        try_out(draft, options);
    else if (!options.has_size)
        say(fmt::format("Setup cannot detect the size of a display, so it uses {}x{}. If that is "
                        "wrong, run setup again with --size.",
                        draft.size().columns, draft.size().rows));
    check_with_daemon(draft.complete());
    const std::string pages = unit_of(instance, "lcdpages");
    const bool has_pages = service && wants_pages(invocation, pages);
    // These come last, so that answers which a script pipes keep their places.
    if (!options.yes)
        offer_to_find_keys(draft);
    if (!options.yes && pages_kind.empty() && (has_pages || given.option("pages-file")))
        pages_kind = ask_for_pages_kind(pages_file);
    std::string pages_text;
    if (!pages_kind.empty()) {
        pages_file = writable_target(pages_file);
        pages_text = starter_pages(pages_kind, draft.complete().hardware);
    }

    stop_if_interrupted(); // The last chance: from here on it runs to its end.
    write_configuration(path, file_content(draft.complete()));
    if (!pages_text.empty())
        write_configuration(pages_file, pages_text);
    if (!service) {
        say_with_command("No service was started or changed. To use this file, run:",
                         "hd44780d --config " + path);
        return;
    }
    service->start_anew();
    if (has_pages)
        systemctl({"enable", "--now", pages});
    greet_owner(instance, has_pages);
}

} // namespace hd44780::client
