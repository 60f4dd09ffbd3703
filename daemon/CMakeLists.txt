add_library(hd44780_daemon STATIC
    config/config.cpp
    config/wiring.cpp
    dbus/bus_link.cpp
    dbus/display_object.cpp
    dbus/messages.cpp
    dbus/peers.cpp
    dbus/vtable.cpp
    display/display.cpp
    display/operations/batch.cpp
    display/operations/changes.cpp
    display/operations/queries.cpp
    display/panel/menu_layer.cpp
    display/panel/panel.cpp
    display/panel/question.cpp
    display/state/decode.cpp
    display/state/encode.cpp
    display/state/store.cpp
    lcdproc/client.cpp
    lcdproc/front_end.cpp
    lcdproc/item_options.cpp
    lcdproc/menus.cpp
    lcdproc/rendering.cpp
    lcdproc/reservations.cpp
    lcdproc/screen_options.cpp
    lcdproc/screens.cpp
    lcdproc/widget.cpp
    lcdproc/words.cpp
    module/board.cpp
    module/diagnosis.cpp
    module/keyboard.cpp
    module/light_helper.cpp
    module/module_thread.cpp
    module/warnings.cpp
    runtime/connection.cpp
    runtime/event_loop.cpp
    runtime/logging.cpp
    runtime/server.cpp
    runtime/service_manager.cpp
    runtime/tcp_listener.cpp
    runtime/tcp_service.cpp
    runtime/unix_listener.cpp
    socket/session.cpp
)
set_target_properties(hd44780_daemon PROPERTIES UNITY_BUILD_BATCH_SIZE 16)
target_include_directories(hd44780_daemon PUBLIC .)
target_link_libraries(hd44780_daemon PUBLIC
    hd44780_driver hd44780_scene hd44780_settings hd44780_simulator nlohmann_json::nlohmann_json
    spdlog::spdlog PkgConfig::SYSTEMD Threads::Threads)

add_executable(hd44780d arguments.cpp daemon.cpp main.cpp)
target_link_libraries(hd44780d PRIVATE hd44780_daemon PkgConfig::CLI11)
compile_sparingly(arguments.cpp)
install(TARGETS hd44780d DESTINATION ${CMAKE_INSTALL_SBINDIR})
