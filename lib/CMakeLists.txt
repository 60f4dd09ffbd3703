add_library(hd44780_core STATIC
    base/clock.cpp
    base/error.cpp
    base/files.cpp
    base/keys.cpp
    base/quantity.cpp
    base/stream_decoder.cpp
    base/strings.cpp
    base/utf8.cpp
    base/values.cpp
    protocol/bus_interface.cpp
    protocol/reply.cpp
    protocol/request.cpp
    protocol/request_line.cpp
    protocol/socket_path.cpp
    protocol/verb.cpp
    protocol/verb_table.cpp
    protocol/verbs.cpp
    screen/geometry.cpp
    screen/light.cpp
)
target_include_directories(hd44780_core PUBLIC .)
target_link_libraries(hd44780_core PUBLIC fmt::fmt PRIVATE PkgConfig::UTF8PROC)

add_library(hd44780_settings STATIC settings/inline_tables.cpp settings/merge.cpp
    settings/section.cpp settings/toml_text.cpp)
# Apart, section.cpp needs nothing of libtomlplusplus, so lcdctl does not have to load that.
set_target_properties(hd44780_settings PROPERTIES UNITY_BUILD OFF)
target_link_libraries(hd44780_settings PUBLIC hd44780_core PkgConfig::TOML)

add_library(hd44780_flags STATIC flags/flag_parser.cpp)
target_link_libraries(hd44780_flags PUBLIC hd44780_core PRIVATE PkgConfig::CLI11)
compile_sparingly(flags/flag_parser.cpp)

add_subdirectory(content)
add_subdirectory(hardware)
add_subdirectory(runtime)
