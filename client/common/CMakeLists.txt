add_library(hd44780_client STATIC link.cpp spawn.cpp)
target_include_directories(hd44780_client PUBLIC ..)
target_link_libraries(hd44780_client PUBLIC hd44780_child nlohmann_json::nlohmann_json)
