add_subdirectory(common)
add_subdirectory(lcdctl)
add_subdirectory(lcdpages)
