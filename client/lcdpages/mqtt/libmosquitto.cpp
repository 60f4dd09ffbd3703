#include "lcdpages/mqtt/libmosquitto.h"

#include "base/error.h"
#include "base/strings.h"

#include <dlfcn.h>

#include <csignal>

namespace hd44780::pages {

const Libmosquitto& Libmosquitto::get() {
    static const Libmosquitto library;
    return library;
}

Libmosquitto::Libmosquitto() {
    std::signal(SIGPIPE, SIG_IGN); // OpenSSL writes to its socket with a plain write().
    mosquitto_lib_init();
}

void* Libmosquitto::address_of(const char* name) {
    void* library = ::dlopen("libmosquitto.so.1", RTLD_NOW | RTLD_LOCAL);
    void* address = library != nullptr ? ::dlsym(library, name) : nullptr;
    if (address == nullptr)
        throw Error(ErrorCode::not_found, "install the package libmosquitto1 ({})",
                    printable(::dlerror()));
    return address;
}

} // namespace hd44780::pages
