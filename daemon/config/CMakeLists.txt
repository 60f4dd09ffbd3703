add_library(hd44780_config STATIC
    config.cpp
    wiring.cpp
)
target_include_directories(hd44780_config PUBLIC ..)
target_link_libraries(hd44780_config PUBLIC hd44780_driver hd44780_settings hd44780_text)
