# shellcheck shell=bash
# Debian roots to build and test in. All of it needs root.

# make_root SUITE FOLDER MMDEBSTRAP_OPTION...: from this system's Debian mirror, if it has one.
make_root() {
    [[ -d $2 ]] && return 0
    install_packages debian-archive-keyring mmdebstrap
    apt_get update
    local mirror
    # shellcheck disable=SC2016 # The variable is apt's.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    rm -rf "$2.partial"
    mkdir -p "$(dirname "$2")"
    mmdebstrap --quiet --variant=apt "${@:3}" "$1" "$2.partial" ${mirror:+"$mirror"}
    mv "$2.partial" "$2"
}

# inside ROOT SCRIPT: the mounts are private, and vanish with the script.
inside() {
    # shellcheck disable=SC2016 # For the inner shell.
    unshare --mount sh -ec 'mount -t proc proc "$1/proc"; mount --rbind /dev "$1/dev"
        exec chroot "$1" env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin LANG=C.UTF-8 HOME=/root \
            DEBIAN_FRONTEND=noninteractive bash -euo pipefail -c "$2"' - "$1" "$2" </dev/null
}

roots=${DEBIAN_ROOTS:-$PWD/build/roots}

# prepare_builder SUITE [KIND]: sets $builder to a root with a fresh copy of the sources in
# /src/hd44780d. Each KIND has its own, since two architectures' libraries do not always coexist.
prepare_builder() {
    builder=$roots/$1-${2:-builder}
    make_root "$1" "$builder" --include=build-essential,lintian
    rm -rf "$builder/src"
    copy_sources "$builder/src/hd44780d"
}
