add_subdirectory(config)
add_subdirectory(transports)
add_subdirectory(module)
add_subdirectory(doctor)

add_library(hd44780_daemon STATIC
    dbus/bus_link.cpp
    dbus/display_object.cpp
    dbus/messages.cpp
    dbus/peers.cpp
    dbus/properties.cpp
    dbus/vtable.cpp
    display/devices.cpp
    display/display.cpp
    display/masking.cpp
    display/operations/actions.cpp
    display/operations/backlight.cpp
    display/operations/batch.cpp
    display/operations/changes.cpp
    display/operations/queries.cpp
    display/operations/reader.cpp
    display/operations/request_log.cpp
    display/operations/waits.cpp
    display/questions/menu_layer.cpp
    display/questions/question.cpp
    display/questions/questions.cpp
    display/renderer.cpp
    display/scene_keys.cpp
    display/state/decode.cpp
    display/state/encode.cpp
    display/state/store.cpp
    input/key_router.cpp
    input/keyboard.cpp
    socket/session.cpp
)
set_target_properties(hd44780_daemon PROPERTIES UNITY_BUILD_BATCH_SIZE 16)
target_link_libraries(hd44780_daemon PUBLIC hd44780_doctor hd44780_scene nlohmann_json::nlohmann_json)

add_subdirectory(lcdproc)

add_executable(hd44780d arguments.cpp daemon.cpp main.cpp)
target_link_libraries(hd44780d PRIVATE hd44780_daemon hd44780_lcdproc PkgConfig::CLI11)
compile_sparingly(arguments.cpp)
install(TARGETS hd44780d DESTINATION ${CMAKE_INSTALL_SBINDIR})
