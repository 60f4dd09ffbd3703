add_library(hd44780_client STATIC channel.cpp link.cpp target.cpp)
target_include_directories(hd44780_client PUBLIC ..)
target_link_libraries(hd44780_client PUBLIC hd44780_child nlohmann_json::nlohmann_json)

# For clients with an event loop.
add_library(hd44780_client_loop STATIC loop_link.cpp reconnecting_link.cpp)
target_link_libraries(hd44780_client_loop PUBLIC hd44780_client hd44780_loop)

add_library(hd44780_pictures STATIC screen.cpp screenshot.cpp)
target_link_libraries(hd44780_pictures PUBLIC hd44780_client hd44780_text PRIVATE PkgConfig::PNG)
