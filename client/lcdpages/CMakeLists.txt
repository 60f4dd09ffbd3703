add_library(hd44780_pages STATIC
    alerts/alerts.cpp
    alerts/condition.cpp
    alerts/read_alert.cpp
    alerts/trigger.cpp
    file/hints.cpp
    file/keys.cpp
    file/location.cpp
    listing.cpp
    pages/built_in_pages.cpp
    pages/drawing.cpp
    pages/night.cpp
    pages/page.cpp
    pages/pager.cpp
    pages/read_night.cpp
    pages/read_page.cpp
    pages/rotation.cpp
    pages_file.cpp
    presenter.cpp
    service.cpp
    session.cpp
    survey.cpp
    values/built_in.cpp
    values/built_in/clock.cpp
    values/built_in/disk.cpp
    values/built_in/failed_units.cpp
    values/built_in/interfaces.cpp
    values/built_in/machine.cpp
    values/built_in/mdstat.cpp
    values/built_in/netlink.cpp
    values/built_in/network.cpp
    values/built_in/nl80211.cpp
    values/built_in/raid.cpp
    values/built_in/sensor_reader.cpp
    values/built_in/sensor_values.cpp
    values/built_in/sensors.cpp
    values/built_in/unit.cpp
    values/built_in/wifi.cpp
    values/kinds.cpp
    values/kinds/command.cpp
    values/kinds/file.cpp
    values/kinds/stream.cpp
    values/line_format.cpp
    values/program_job.cpp
    values/read_job.cpp
    values/readings.cpp
    values/references.cpp
    values/source.cpp
    values/template.cpp
    values/values.cpp
)
target_link_libraries(hd44780_pages PUBLIC hd44780_client_loop hd44780_settings hd44780_text Threads::Threads)

add_executable(lcdpages arguments.cpp main.cpp)
target_link_libraries(lcdpages PRIVATE hd44780_pages hd44780_flags)
install(TARGETS lcdpages)
