# Each text/data/NAME.txt becomes the string hd44780::data::NAME.
set(embedded "#include \"content/text/data.h\"\n")
foreach(name accents font icons lookalikes plain rom-a00 rom-a02 rom-cyrillic rom-st7032
        rom-st7066-0b short-capitals)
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

add_library(hd44780_text STATIC
    text/charset.cpp
    text/data.cpp
    text/direction.cpp
    text/font.cpp
    text/glyphs.cpp
    text/japanese.cpp
    text/kanji_dictionary.cpp
    text/rasteriser.cpp
    text/rom.cpp
    text/romanisation.cpp
    text/spelling.cpp
    text/terminal.cpp
    text/typeface.cpp
    text/unicode.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/embedded_data.cpp
)
target_link_libraries(hd44780_text PUBLIC hd44780_core
    PRIVATE PkgConfig::FRIBIDI PkgConfig::UTF8PROC ${CMAKE_DL_LIBS})
# Only its header: the library is loaded when a text needs it.
find_path(MECAB_INCLUDE_DIR mecab.h REQUIRED)
target_include_directories(hd44780_text SYSTEM PRIVATE ${MECAB_INCLUDE_DIR})

add_library(hd44780_scene STATIC
    menu/address.cpp
    menu/editor.cpp
    menu/menu.cpp
    menu/view.cpp
    scene/bars.cpp
    scene/big_digits.cpp
    scene/composer.cpp
    scene/cut_numbers.cpp
    scene/explanation.cpp
    scene/field.cpp
    scene/glyph_budget.cpp
    scene/layer.cpp
    scene/layer_stack.cpp
    scene/light_wishes.cpp
    scene/lighting.cpp
    scene/overlay.cpp
    scene/pushed_values.cpp
    scene/scene.cpp
    scene/text_drawing.cpp
    scene/text_layout.cpp
)
target_link_libraries(hd44780_scene PUBLIC hd44780_text)
