add_executable(lcdctl
    changes.cpp
    command_line.cpp
    commands.cpp
    link.cpp
    main.cpp
    doctor.cpp
    dot_art.cpp
    screen.cpp
    screenshot.cpp
    status.cpp
    tail.cpp
    test_pattern.cpp
)
target_link_libraries(lcdctl PRIVATE
    hd44780_core nlohmann_json::nlohmann_json PkgConfig::CLI11 PkgConfig::PNG)
set_target_properties(lcdctl PROPERTIES UNITY_BUILD_BATCH_SIZE 16)
install(TARGETS lcdctl)
