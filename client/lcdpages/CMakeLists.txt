add_library(hd44780_pages STATIC
    alerts.cpp
    built_in_pages.cpp
    drawing.cpp
    listing.cpp
    night.cpp
    pages_file.cpp
    phrase.cpp
    presenter.cpp
    rotation.cpp
    values/built_in.cpp
    values/custom.cpp
    values/errand.cpp
    values/machine.cpp
    values/network.cpp
    values/program.cpp
    values/sensors.cpp
    values/values.cpp
)
target_link_libraries(hd44780_pages PUBLIC hd44780_client_loop hd44780_settings hd44780_text Threads::Threads)
set_target_properties(hd44780_pages PROPERTIES UNITY_BUILD_BATCH_SIZE 20)

add_executable(lcdpages arguments.cpp main.cpp)
target_link_libraries(lcdpages PRIVATE hd44780_pages PkgConfig::CLI11)
compile_sparingly(arguments.cpp)
install(TARGETS lcdpages)
