if(GPIOD_VERSION VERSION_LESS 2)
    set(gpiod_source gpio/gpiod_v1.cpp)
else()
    set(gpiod_source gpio/gpiod_v2.cpp)
endif()

add_library(hd44780_driver STATIC
    ${gpiod_source}
    backlight/chip_backlight.cpp
    backlight/class_backlight.cpp
    backlight/dfrobot_2d.cpp
    backlight/gpio_backlight.cpp
    backlight/pca9633.cpp
    backlight/pwm_backlight.cpp
    backlight/sgm31323.cpp
    backlight/sn3193.cpp
    backlight/sysfs.cpp
    bus/parallel_bus.cpp
    controller/aip31068.cpp
    controller/controller.cpp
    controller/dialect.cpp
    controller/driver.cpp
    controller/examination.cpp
    controller/hd44780.cpp
    controller/painter.cpp
    controller/st7032.cpp
    controller/supervisor.cpp
    controller/ws0010.cpp
    gpio/chip_finder.cpp
    gpio/gpio_pins.cpp
    i2c/backpack_bus.cpp
    i2c/boards.cpp
    i2c/detection.cpp
    i2c/i2c_port.cpp
    i2c/i2c_sysfs.cpp
    i2c/mcp23008.cpp
    i2c/mcp23017.cpp
    i2c/native_i2c_bus.cpp
    i2c/pcf8574.cpp
    keys/contacts.cpp
    keys/input_wiring.cpp
    keys/key_lines.cpp
)
target_link_libraries(hd44780_driver PUBLIC hd44780_core PRIVATE PkgConfig::GPIOD)

add_library(hd44780_simulator STATIC
    simulator/chip.cpp
    simulator/faults.cpp
    simulator/glass.cpp
    simulator/i2c_bus.cpp
    simulator/i2c_light.cpp
    simulator/module.cpp
    simulator/rom.cpp
)
target_link_libraries(hd44780_simulator PUBLIC hd44780_driver)

# The unit tests spend most of their time here, so optimising it halves theirs.
if(SANITIZE MATCHES address)
    target_compile_options(hd44780_driver PRIVATE -O1)
    target_compile_options(hd44780_simulator PRIVATE -O1)
endif()
