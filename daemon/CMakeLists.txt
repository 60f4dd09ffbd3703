add_subdirectory(config)
add_subdirectory(transports)

add_library(hd44780_daemon STATIC
    dbus/bus_link.cpp
    dbus/display_object.cpp
    dbus/messages.cpp
    dbus/peers.cpp
    dbus/properties.cpp
    dbus/vtable.cpp
    display/devices.cpp
    display/display.cpp
    display/event_queue.cpp
    display/masking.cpp
    display/operations/actions.cpp
    display/operations/backlight.cpp
    display/operations/batch.cpp
    display/operations/changes.cpp
    display/operations/events.cpp
    display/operations/key_requests.cpp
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
    display/state/fields.cpp
    display/state/light.cpp
    display/state/snapshot.cpp
    display/state/store.cpp
    doctor/diagnosis.cpp
    doctor/warnings.cpp
    input/grabs.cpp
    input/input_device.cpp
    input/input_keys.cpp
    input/key_feed.cpp
    input/key_router.cpp
    input/keyboard.cpp
    lcdproc/client.cpp
    lcdproc/front_end.cpp
    lcdproc/item_options.cpp
    lcdproc/line_log.cpp
    lcdproc/menus.cpp
    lcdproc/rendering.cpp
    lcdproc/reservations.cpp
    lcdproc/screen_options.cpp
    lcdproc/screens.cpp
    lcdproc/widget.cpp
    lcdproc/words.cpp
    module/activity_log.cpp
    module/devices.cpp
    module/light_helper.cpp
    module/module_thread.cpp
    module/opener.cpp
    socket/background_question.cpp
    socket/pending_items.cpp
    socket/session.cpp
)
target_link_libraries(hd44780_daemon PUBLIC hd44780_config_reader hd44780_transports hd44780_scene
    nlohmann_json::nlohmann_json Threads::Threads)

add_executable(hd44780d arguments.cpp daemon.cpp main.cpp)
target_link_libraries(hd44780d PRIVATE hd44780_daemon hd44780_flags)
install(TARGETS hd44780d DESTINATION ${CMAKE_INSTALL_SBINDIR})
