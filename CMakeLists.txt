cmake_minimum_required(VERSION 3.25)
project(hd44780d VERSION 1.2.0 LANGUAGES CXX)

option(BUILD_TESTING "Build the tests" ON)
option(WARNINGS_AS_ERRORS "Fail on any compiler warning" OFF)
set(SANITIZE "" CACHE STRING "Value for -fsanitize=, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG") # As the package is built.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(tools/memory.cmake)

# -Wno-psabi: on ARM, GCC notes ABI changes of GCC 7 and 10 that cannot affect this program.
add_compile_options(-Wall -Wextra -Wshadow -Wnon-virtual-dtor -Wno-psabi
    -Wno-missing-field-initializers $<$<BOOL:${WARNINGS_AS_ERRORS}>:-Werror>)
# On arm64, GCC would fuse a product and a difference, so a number could come out above itself.
add_compile_options(-ffp-contract=off)
add_compile_definitions(HD44780D_VERSION="${PROJECT_VERSION}" _FILE_OFFSET_BITS=64)
add_link_options(-Wl,--as-needed)
if(SANITIZE)
    add_compile_options(-fsanitize=${SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    add_link_options(-fsanitize=${SANITIZE})
    # UBSan's tables have a million addresses, which a program that can move must set at each start.
    add_link_options($<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:-no-pie>)
endif()

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(CLI11 REQUIRED IMPORTED_TARGET CLI11)
pkg_check_modules(EVDEV REQUIRED IMPORTED_TARGET libevdev>=1.7)
pkg_check_modules(FRIBIDI REQUIRED IMPORTED_TARGET fribidi)
pkg_check_modules(GPIOD REQUIRED IMPORTED_TARGET libgpiod>=1.6)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)
pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng16)
pkg_check_modules(SYSTEMD REQUIRED IMPORTED_TARGET libsystemd)
pkg_check_modules(TOML REQUIRED IMPORTED_TARGET tomlplusplus)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

add_subdirectory(lib)
add_subdirectory(daemon)
add_subdirectory(client)
add_subdirectory(tools/reference)

install(FILES docs/man/hd44780d.toml.5 DESTINATION ${CMAKE_INSTALL_MANDIR}/man5)
install(DIRECTORY config/examples docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN man EXCLUDE)
add_subdirectory(systemd) # Last, since installing it starts the service.

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
