set(SYSTEM_LIB_DIR lib CACHE STRING "The folder above systemd/system and udev/rules.d")

install(FILES io.hd44780d1.service DESTINATION ${CMAKE_INSTALL_DATADIR}/dbus-1/system-services)
install(FILES hd44780d.sysusers RENAME hd44780d.conf DESTINATION lib/sysusers.d)

# The rest depends on the prefix, which cmake --install may change.
install(CODE "
    set(source [[${PROJECT_SOURCE_DIR}]])
    set(bin [[${CMAKE_INSTALL_BINDIR}]])
    set(sbin [[${CMAKE_INSTALL_SBINDIR}]])
    set(libexec [[${CMAKE_INSTALL_LIBEXECDIR}/hd44780d]])
    set(lib [[${SYSTEM_LIB_DIR}]])")
install(SCRIPT install.cmake)
