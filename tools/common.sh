# shellcheck shell=bash
# What the scripts in this folder share. Sourcing it changes to the top of the source tree.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# In this mode, ccache does not run the preprocessor a second time for a source that it has not seen.
export CCACHE_DEPEND=1

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends "$@" </dev/null
}

# Once is enough for a script and all that it starts.
update_package_lists() {
    [[ ${PACKAGE_LISTS_UPDATED:-} ]] || apt_get update
    export PACKAGE_LISTS_UPDATED=yes
}

# install_packages NAME...: installs those that are missing.
install_packages() {
    local name missing=()
    for name in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null | grep -qx installed ||
            missing+=("$name")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}"
    update_package_lists
    apt_get install "${missing[@]}" >/dev/null
}

# install_build_dependencies PROFILES: those of debian/control. "nocheck" leaves out the tests'.
install_build_dependencies() {
    DEB_BUILD_PROFILES=$1 dpkg-checkbuilddeps 2>/dev/null && return 0
    echo "Installing the build dependencies in debian/control"
    update_package_lists
    apt_get build-dep ${1:+--build-profiles "$1"} ./ >/dev/null
}

# Debian 12 and 13 both have this clang-tidy. Unlike their usual one, it spends no time on libraries' headers.
clang_tidy=clang-tidy-22
# shellcheck disable=SC2034 # For tools/lint and .ci/run.
linters=(clang-format "$clang_tidy" flake8 git mypy shellcheck)

# copy_sources FOLDER
copy_sources() {
    mkdir -p "$1"
    tar --exclude=./build --exclude=./.git -c . | tar -x -C "$1"
}

# configure PRESET [CMAKE_OPTION...]: prepares build/PRESET, with ccache if that is installed.
configure() {
    local launcher=${CMAKE_CXX_COMPILER_LAUNCHER-$(command -v ccache || true)}
    cmake --preset "$1" "-DCMAKE_CXX_COMPILER_LAUNCHER=$launcher" "${@:2}" >/dev/null
}

# build NAME [TARGET...]
build() {
    ninja -C "build/$1" "${@:2}"
}

# Other people's programs and texts, to test against. They are only unpacked: installing LCDproc would
# start a service, and many systems are set to leave translations out.
unpack_debian_files() {
    compgen -G 'build/debian-files/lcdproc-extra-drivers_*.deb' >/dev/null && return 0
    install_packages libncurses6 perl
    update_package_lists
    rm -rf build/debian-files.partial
    mkdir -p build/debian-files.partial
    (cd build/debian-files.partial && apt-get -qq -o "APT::Sandbox::User=$(id -un)" download \
        lcdproc lcdproc-extra-drivers libio-lcdproc-perl libglib2.0-data libgtk-3-common &&
        for package in *.deb; do dpkg -x "$package" .; done)
    rm -rf build/debian-files
    mv build/debian-files.partial build/debian-files
}
