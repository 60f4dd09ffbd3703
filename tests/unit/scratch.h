#pragma once

#include "base/files.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace hd44780 {

/// A temporary folder.
class Scratch {
public:
    Scratch() {
        if (::mkdtemp(folder_.data()) == nullptr)
            throw std::runtime_error("cannot make a temporary folder");
    }
    Scratch(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    std::string path(const std::string& name = "") const { return folder_ + '/' + name; }
    std::string read(const std::string& name) const { return read_file(path(name), 1 << 24); }
    void write(const std::string& name, const std::string& content) const {
        std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
        std::ofstream(path(name)) << content;
    }

private:
    std::string folder_ = std::filesystem::temp_directory_path() / "hd44780d-test-XXXXXX";
};

} // namespace hd44780
