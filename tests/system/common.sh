# shellcheck shell=bash
# What the system tests share. Their logs and disks are in build/system.

# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../tools/common.sh"
# shellcheck source=tools/chroot.sh
source tools/chroot.sh

if ((EUID != 0)); then
    echo "$0 builds chroots, so it must run as root" >&2
    exit 2
fi
system_dir=$PWD/build/system
mkdir -p "$system_dir"

# logged NAME COMMAND...: keeps the output in a file, and shows its end if the command fails.
logged() {
    local log=$system_dir/$1.log
    echo "$1"
    set +e
    (set -e; "${@:2}") >"$log" 2>&1
    local status=$?
    set -e
    ((status == 0)) && return 0
    tail -n 40 "$log"
    echo "FAIL: $1; see $log"
    exit 1
}
