# shellcheck shell=bash
# What the scripts in this folder share. Sourcing it changes to the top of the source tree.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends "$@" </dev/null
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
    apt_get update
    apt_get install "${missing[@]}" >/dev/null
}

# install_build_dependencies PROFILES: those of debian/control. "nocheck" leaves out the tests'.
install_build_dependencies() {
    DEB_BUILD_PROFILES=$1 dpkg-checkbuilddeps 2>/dev/null && return 0
    echo "Installing the build dependencies in debian/control"
    apt_get update
    apt_get build-dep ${1:+--build-profiles "$1"} ./ >/dev/null
}

install_linters() {
    install_packages clang-format clang-tidy flake8 git mypy shellcheck
}

# copy_sources FOLDER
copy_sources() {
    mkdir -p "$1"
    tar --exclude=./build --exclude=./.git -c . | tar -x -C "$1"
}

# configure NAME [CMAKE_OPTION...]: prepares build/NAME.
configure() {
    cmake -S . -B "build/$1" -G Ninja "${@:2}" >/dev/null
}

# build NAME [TARGET...]
build() {
    ninja -C "build/$1" "${@:2}"
}

# Other people's programs and texts, to test against. They are only unpacked: installing LCDproc would
# start a service, and many systems are set to leave translations out.
unpack_debian_files() {
    [[ -d build/debian-files ]] && return 0
    install_packages libncurses6 perl
    apt_get update
    rm -rf build/debian-files.partial
    mkdir -p build/debian-files.partial
    (cd build/debian-files.partial && apt-get -qq -o "APT::Sandbox::User=$(id -un)" download \
        lcdproc libio-lcdproc-perl libglib2.0-data libgtk-3-common &&
        for package in *.deb; do dpkg -x "$package" .; done)
    mv build/debian-files.partial build/debian-files
}
