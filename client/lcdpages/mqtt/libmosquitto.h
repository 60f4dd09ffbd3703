#pragma once

#include <mosquitto.h>
#include <mqtt_protocol.h>

namespace hd44780::pages {

/// The library's functions. It is loaded when a file needs it, and not linked, since it and OpenSSL
/// would add half a megabyte of private memory to every lcdpages.
class Libmosquitto {
public:
    /// From any thread. Throws if the library is not installed.
    static const Libmosquitto& get();

private:
    Libmosquitto();
    static void* address_of(const char* name);

public:
#define FUNCTION(name)                                                                             \
    decltype(::name)* const name = reinterpret_cast<decltype(::name)*>(address_of(#name))
    FUNCTION(mosquitto_lib_init);
    FUNCTION(mosquitto_connack_string);
    FUNCTION(mosquitto_connect_bind_v5);
    FUNCTION(mosquitto_connect_v5_callback_set);
    FUNCTION(mosquitto_destroy);
    FUNCTION(mosquitto_disconnect);
    FUNCTION(mosquitto_int_option);
    FUNCTION(mosquitto_log_callback_set);
    FUNCTION(mosquitto_loop);
    FUNCTION(mosquitto_loop_misc);
    FUNCTION(mosquitto_loop_read);
    FUNCTION(mosquitto_loop_write);
    FUNCTION(mosquitto_message_v5_callback_set);
    FUNCTION(mosquitto_new);
    FUNCTION(mosquitto_property_add_int32);
    FUNCTION(mosquitto_property_add_varint);
    FUNCTION(mosquitto_property_free_all);
    FUNCTION(mosquitto_property_read_byte);
    FUNCTION(mosquitto_property_read_varint);
    FUNCTION(mosquitto_publish);
    FUNCTION(mosquitto_publish_v5_callback_set);
    FUNCTION(mosquitto_reason_string);
    FUNCTION(mosquitto_socket);
    FUNCTION(mosquitto_strerror);
    FUNCTION(mosquitto_subscribe_callback_set);
    FUNCTION(mosquitto_subscribe_v5);
    FUNCTION(mosquitto_tls_set);
    FUNCTION(mosquitto_topic_matches_sub);
    FUNCTION(mosquitto_unsubscribe);
    FUNCTION(mosquitto_username_pw_set);
    FUNCTION(mosquitto_want_write);
    FUNCTION(mosquitto_will_set);
#undef FUNCTION
};

} // namespace hd44780::pages
