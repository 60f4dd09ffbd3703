# lcdctl links this too, so it must need neither the TOML parser nor lib/runtime.
add_library(hd44780_config STATIC
    common_keys.cpp
    config.cpp
    toml_writer.cpp
    writer.cpp
)
target_include_directories(hd44780_config PUBLIC ..)
target_link_libraries(hd44780_config PUBLIC hd44780_simulator hd44780_settings hd44780_text
    PRIVATE nlohmann_json::nlohmann_json)

add_library(hd44780_config_reader STATIC
    hints.cpp
    key_wiring.cpp
    objections.cpp
    outline.cpp
    reader.cpp
    wiring.cpp
)
target_link_libraries(hd44780_config_reader PUBLIC hd44780_config hd44780_runtime PkgConfig::EVDEV)
