add_executable(lcdctl
    command_line.cpp
    command_table.cpp
    commands.cpp
    commands/changes.cpp
    commands/doctor.cpp
    commands/follow.cpp
    commands/keys.cpp
    commands/screen.cpp
    commands/status.cpp
    commands/tail.cpp
    commands/test_pattern.cpp
    dot_art.cpp
    main.cpp
    processes.cpp
    remarks.cpp
    report.cpp
    screenshot.cpp
    setup/dialogue.cpp
    setup/draft.cpp
    setup/find_gpio.cpp
    setup/find_i2c.cpp
    setup/find_light.cpp
    setup/from_lcdd.cpp
    setup/i2c_search.cpp
    setup/lcdd_file.cpp
    setup/lcdd_i2c.cpp
    setup/preview.cpp
    setup/setup.cpp
    setup/try_out.cpp
    stream.cpp
    terminal_keys.cpp
    test_pattern.cpp
)
target_link_libraries(lcdctl PRIVATE hd44780_client hd44780_text hd44780_transports
    PkgConfig::CLI11 PkgConfig::PNG)
compile_sparingly(command_line.cpp)
install(TARGETS lcdctl)
