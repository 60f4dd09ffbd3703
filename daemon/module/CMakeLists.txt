add_library(hd44780_module STATIC
    board.cpp
    light_helper.cpp
    module_thread.cpp
)
target_link_libraries(hd44780_module PUBLIC
    hd44780_config hd44780_runtime hd44780_simulator Threads::Threads)
