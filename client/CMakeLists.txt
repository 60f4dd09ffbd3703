add_library(hd44780_client STATIC common/link.cpp common/spawn.cpp)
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
    lcdctl/report.cpp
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
set_target_properties(lcdctl PROPERTIES UNITY_BUILD_BATCH_SIZE 14)
compile_sparingly(lcdctl/command_line.cpp)
install(TARGETS lcdctl)

add_library(hd44780_pages STATIC
    lcdpages/alerts.cpp
    lcdpages/built_in_pages.cpp
    lcdpages/drawing.cpp
    lcdpages/listing.cpp
    lcdpages/night.cpp
    lcdpages/pages_file.cpp
    lcdpages/phrase.cpp
    lcdpages/presenter.cpp
    lcdpages/rotation.cpp
    lcdpages/values/built_in.cpp
    lcdpages/values/custom.cpp
    lcdpages/values/errand.cpp
    lcdpages/values/machine.cpp
    lcdpages/values/network.cpp
    lcdpages/values/program.cpp
    lcdpages/values/sensors.cpp
    lcdpages/values/values.cpp
)
target_link_libraries(hd44780_pages PUBLIC hd44780_client hd44780_settings Threads::Threads)
set_target_properties(hd44780_pages PROPERTIES UNITY_BUILD_BATCH_SIZE 20)

add_executable(lcdpages lcdpages/arguments.cpp lcdpages/main.cpp)
target_link_libraries(lcdpages PRIVATE hd44780_pages PkgConfig::CLI11)
compile_sparingly(lcdpages/arguments.cpp)
install(TARGETS lcdpages)
