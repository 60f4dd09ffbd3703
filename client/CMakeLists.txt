add_executable(lcdctl
    changes.cpp
    command_line.cpp
    commands.cpp
    link.cpp
    main.cpp
    screen.cpp
    status.cpp
)
target_link_libraries(lcdctl PRIVATE hd44780_core nlohmann_json::nlohmann_json PkgConfig::CLI11)
install(TARGETS lcdctl)
