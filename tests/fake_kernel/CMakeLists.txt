add_library(fake_board STATIC board.cpp)
target_include_directories(fake_board PUBLIC .)
target_link_libraries(fake_board PUBLIC hd44780_simulator Threads::Threads)

add_library(fake_kernel MODULE gpio.cpp i2c.cpp input.cpp libc.cpp sensor.cpp)
target_link_libraries(fake_kernel PRIVATE fake_board ${CMAKE_DL_LIBS})
target_link_options(fake_kernel PRIVATE -Wl,--exclude-libs,ALL)
add_library(fake_clock MODULE clock.cpp)
set_target_properties(fake_kernel fake_clock PROPERTIES
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} UNITY_BUILD OFF)

add_executable(boardctl boardctl.cpp)
target_link_libraries(boardctl PRIVATE fake_board nlohmann_json::nlohmann_json)
