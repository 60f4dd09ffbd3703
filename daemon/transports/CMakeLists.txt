add_library(hd44780_transports STATIC
    gpio.cpp
    i2c.cpp
    simulator.cpp
    transports.cpp
)
target_link_libraries(hd44780_transports PUBLIC hd44780_config)
