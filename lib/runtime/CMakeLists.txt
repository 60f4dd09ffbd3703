add_library(hd44780_runtime STATIC
    event_loop.cpp
    logging.cpp
    server/connection.cpp
    server/server.cpp
    server/tcp_listener.cpp
    server/tcp_service.cpp
    server/unix_listener.cpp
    service_manager.cpp
)
target_link_libraries(hd44780_runtime PUBLIC hd44780_core PkgConfig::SYSTEMD PRIVATE spdlog::spdlog)
