add_library(hd44780_lcdproc STATIC
    client.cpp
    front_end.cpp
    item_options.cpp
    line_log.cpp
    menus.cpp
    rendering.cpp
    reservations.cpp
    screen_options.cpp
    screens.cpp
    widget.cpp
    words.cpp
)
target_link_libraries(hd44780_lcdproc PUBLIC hd44780_daemon)
