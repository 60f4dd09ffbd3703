add_library(hd44780_module STATIC
    activity_log.cpp
    devices.cpp
    light_helper.cpp
    module_thread.cpp
    opener.cpp
)
target_link_libraries(hd44780_module PUBLIC
    hd44780_config_reader hd44780_transports hd44780_runtime Threads::Threads)
