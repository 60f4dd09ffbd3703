# Each text/data/NAME.txt becomes the string hd44780::data::NAME.
set(embedded "#include \"text/data.h\"\n")
foreach(name accents font icons lookalikes plain rom-a00 rom-a02 rom-cyrillic rom-st7066-0b short-capitals)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS text/data/${name}.txt)
    file(READ text/data/${name}.txt content)
    string(MAKE_C_IDENTIFIER ${name} identifier)
    string(APPEND embedded
        "constinit const std::string_view hd44780::data::${identifier} = R\"data(${content})data\";\n")
endforeach()
find_program(UCONV uconv REQUIRED) # From ICU, for tools/romanise.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/romanise)
execute_process(COMMAND ${PROJECT_SOURCE_DIR}/tools/romanise OUTPUT_VARIABLE content
    COMMAND_ERROR_IS_FATAL ANY)
string(LENGTH "${content}" length) # Or the compiler would count, and give up.
string(APPEND embedded
    "constinit const std::string_view hd44780::data::romanised{R\"data(${content})data\", ${length}};\n")
file(CONFIGURE OUTPUT embedded_data.cpp CONTENT "@embedded@" @ONLY)

add_library(hd44780_core STATIC
    base/clock.cpp
    base/error.cpp
    base/files.cpp
    base/keys.cpp
    base/strings.cpp
    base/utf8.cpp
    base/values.cpp
    protocol/reply.cpp
    protocol/request.cpp
    protocol/socket_path.cpp
    protocol/verbs.cpp
    screen/geometry.cpp
    screen/light.cpp
    text/charset.cpp
    text/data.cpp
    text/direction.cpp
    text/font.cpp
    text/glyphs.cpp
    text/rasteriser.cpp
    text/rom.cpp
    text/romanisation.cpp
    text/spelling.cpp
    text/stream_decoder.cpp
    text/terminal.cpp
    text/typeface.cpp
    text/unicode.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/embedded_data.cpp
)
target_include_directories(hd44780_core PUBLIC .)
target_link_libraries(hd44780_core PUBLIC fmt::fmt
    PRIVATE PkgConfig::FRIBIDI PkgConfig::UTF8PROC)

add_library(hd44780_settings STATIC settings/section.cpp settings/toml_text.cpp)
target_link_libraries(hd44780_settings PUBLIC hd44780_core PkgConfig::TOML)

add_library(hd44780_scene STATIC
    menu/editor.cpp
    menu/menu.cpp
    menu/view.cpp
    scene/bars.cpp
    scene/big_digits.cpp
    scene/composer.cpp
    scene/explanation.cpp
    scene/field.cpp
    scene/glyph_budget.cpp
    scene/layer.cpp
    scene/layer_stack.cpp
    scene/scene.cpp
    scene/text_drawing.cpp
    scene/text_layout.cpp
)
target_link_libraries(hd44780_scene PUBLIC hd44780_core)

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
    i2c/mcp23008.cpp
    i2c/mcp23017.cpp
    i2c/pcf8574.cpp
    i2c/serial_bus.cpp
    keys/contacts.cpp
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
)
target_link_libraries(hd44780_simulator PUBLIC hd44780_driver)

# The unit tests spend most of their time here, so optimising it halves theirs.
if(SANITIZE MATCHES address)
    target_compile_options(hd44780_driver PRIVATE -O1)
    target_compile_options(hd44780_simulator PRIVATE -O1)
endif()
