add_library(hd44780_doctor STATIC
    diagnosis.cpp
    warnings.cpp
)
target_link_libraries(hd44780_doctor PUBLIC hd44780_module nlohmann_json::nlohmann_json)
