add_library(hd44780_client STATIC common/link.cpp)
target_include_directories(hd44780_client PUBLIC .)
target_link_libraries(hd44780_client PUBLIC hd44780_core nlohmann_json::nlohmann_json)

add_executable(lcdctl
    lcdctl/changes.cpp
    lcdctl/command_line.cpp
    lcdctl/commands.cpp
    lcdctl/doctor.cpp
    lcdctl/dot_art.cpp
    lcdctl/follow.cpp
    lcdctl/keys.cpp
    lcdctl/main.cpp
    lcdctl/processes.cpp
    lcdctl/remarks.cpp
    lcdctl/screen.cpp
    lcdctl/screenshot.cpp
    lcdctl/setup/dialogue.cpp
    lcdctl/setup/find_gpio.cpp
    lcdctl/setup/find_i2c.cpp
    lcdctl/setup/from_lcdd.cpp
    lcdctl/setup/plan.cpp
    lcdctl/setup/setup.cpp
    lcdctl/setup/trial.cpp
    lcdctl/status.cpp
    lcdctl/stream.cpp
    lcdctl/tail.cpp
    lcdctl/terminal_keys.cpp
    lcdctl/test_pattern.cpp
)
target_link_libraries(lcdctl PRIVATE hd44780_client hd44780_driver PkgConfig::CLI11 PkgConfig::PNG)
set_target_properties(lcdctl PROPERTIES UNITY_BUILD_BATCH_SIZE 13)
compile_sparingly(lcdctl/command_line.cpp)
install(TARGETS lcdctl)
