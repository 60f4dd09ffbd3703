# Apart, since lcdctl runs programs too, and would start later if it linked libsystemd and spdlog.
add_library(hd44780_child STATIC child.cpp)
target_link_libraries(hd44780_child PUBLIC hd44780_core)

# The loop and the log are compiled apart from the servers, which a client then does not carry.
add_library(hd44780_loop STATIC child_watch.cpp event_loop.cpp logging.cpp
    server/unix_listener.cpp)
target_link_libraries(hd44780_loop PUBLIC hd44780_child PkgConfig::SYSTEMD PRIVATE spdlog::spdlog)

add_library(hd44780_runtime STATIC
    server/connection.cpp
    server/peer.cpp
    server/server.cpp
    server/tcp_listener.cpp
    server/tcp_service.cpp
    service_manager.cpp
)
target_link_libraries(hd44780_runtime PUBLIC hd44780_loop)
