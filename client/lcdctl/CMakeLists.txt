add_executable(lcdctl
    changes.cpp
    command_line.cpp
    commands.cpp
    doctor.cpp
    dot_art.cpp
    follow.cpp
    keys.cpp
    main.cpp
    processes.cpp
    remarks.cpp
    report.cpp
    screen.cpp
    screenshot.cpp
    setup/dialogue.cpp
    setup/find_gpio.cpp
    setup/find_i2c.cpp
    setup/from_lcdd.cpp
    setup/plan.cpp
    setup/setup.cpp
    setup/trial.cpp
    status.cpp
    stream.cpp
    tail.cpp
    terminal_keys.cpp
    test_pattern.cpp
)
target_link_libraries(lcdctl PRIVATE hd44780_client hd44780_driver hd44780_text
    PkgConfig::CLI11 PkgConfig::PNG)
set_target_properties(lcdctl PROPERTIES UNITY_BUILD_BATCH_SIZE 14)
compile_sparingly(command_line.cpp)
install(TARGETS lcdctl)
