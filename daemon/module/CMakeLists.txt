add_library(hd44780_module STATIC
    ../doctor/diagnosis.cpp
    ../doctor/warnings.cpp
    board.cpp
    light_helper.cpp
    module_thread.cpp
)
target_link_libraries(hd44780_module PUBLIC
    hd44780_config hd44780_runtime hd44780_simulator nlohmann_json::nlohmann_json Threads::Threads)
