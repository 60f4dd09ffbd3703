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
    hd44780_core nlohmann_json::nlohmann_json PkgConfig::CLI11 ${CMAKE_DL_LIBS})
target_include_directories(lcdctl SYSTEM PRIVATE ${PNG_INCLUDE_DIRS})
set_target_properties(lcdctl PROPERTIES UNITY_BUILD_BATCH_SIZE 16)
# Loading shared libraries is most of what a run of lcdctl costs. So the C++ runtime is linked in,
# and libpng is loaded only for a screenshot.
if(NOT SANITIZE)
    target_link_options(lcdctl PRIVATE -static-libstdc++ -static-libgcc -Wl,--gc-sections,--exclude-libs,ALL)
    target_compile_options(lcdctl PRIVATE -Os) # Fewer pages to fault in.
endif()
install(TARGETS lcdctl)
