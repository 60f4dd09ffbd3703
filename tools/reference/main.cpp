// make_reference TEMPLATE OUTPUT: copies a file, with a generated part in place of each line that
// has the part's @NAME@. It uses only the standard library, so that a cross build needs no more
// than a compiler for the machine that builds.

#include "parts.h"

#include <array>
#include <fstream>
#include <iostream>
#include <string>

namespace hd44780::reference {
namespace {

struct Part {
    std::string_view mark;
    void (*write)(std::ostream&);
};

constexpr auto parts = std::to_array<Part>({
    {"@BUS_MEMBERS@", write_bus_members},
    {"@COMPLETION_TABLES@", write_completion_tables},
    {"@DAEMON_OPTIONS@", write_daemon_options},
    {"@LCDCTL_COMMANDS@", write_lcdctl_commands},
    {"@LCDCTL_OPTIONS@", write_lcdctl_options},
    {"@LCDPAGES_OPTIONS@", write_lcdpages_options},
});

/// Whether the line stood for a part.
bool expand(const std::string& line, std::ostream& out) {
    for (const Part& part : parts) {
        if (line.find(part.mark) != line.npos) {
            part.write(out);
            return true;
        }
    }
    return false;
}

void make_file(const std::string& template_path, const std::string& output_path) {
    std::ifstream in(template_path);
    if (!in)
        throw std::runtime_error("cannot read " + template_path);
    std::ofstream out(output_path);
    bool has_part = false;
    for (std::string line; std::getline(in, line);) {
        if (expand(line, out))
            has_part = true;
        else
            out << line << '\n';
    }
    if (!has_part)
        throw std::runtime_error(template_path + " has no mark of a known part");
    if (!out.flush())
        throw std::runtime_error("cannot write " + output_path);
}

} // namespace
} // namespace hd44780::reference

int main(int argc, char** argv) {
    try {
        if (argc != 3)
            throw std::runtime_error("give a template and the file to write");
        hd44780::reference::make_file(argv[1], argv[2]);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "make_reference: " << error.what() << '\n';
        return 1;
    }
}
