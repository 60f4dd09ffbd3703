# shellcheck shell=bash
# shellcheck disable=SC2016,SC2154 # The variables are lcdpages', and guest-pages.sh sets pages_file.
# The checks of lcdpages with a broker, for guest.sh.

broker_password=pass-0f-th3-br0k3r

# Its certificate is among the system's, as a public broker's authority is.
start_broker() {
    local certificate=/usr/local/share/ca-certificates/broker.crt
    grep -qsw localhost /etc/hosts || echo "127.0.0.1 localhost" >>/etc/hosts
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost \
        -addext subjectAltName=DNS:localhost -keyout /run/broker.key -out "$certificate"
    ln -sf "$certificate" "/etc/ssl/certs/$(openssl x509 -noout -hash -in "$certificate").0"
    mosquitto_passwd -b -c /run/broker.passwords lcd "$broker_password"
    printf '%s\n' "user root" "listener 8883 127.0.0.1" "certfile $certificate" "keyfile /run/broker.key" \
        "password_file /run/broker.passwords" >/run/broker.conf
    systemd-run --quiet --unit=broker mosquitto -c /run/broker.conf
}

# as_client PROGRAM OPTION...
as_client() {
    "$1" -h localhost -p 8883 --capath /etc/ssl/certs -u lcd -P "$broker_password" "${@:2}"
}

has_status() {
    [[ $(as_client mosquitto_sub -t lcd/hall/status -C 1 -W 5) == "$1" ]]
}

mqtt_in_sandbox() {
    local password_file=/etc/hd44780d/pages/mqtt.password
    check "a broker starts" start_broker
    check "and takes a message" eventually as_client mosquitto_pub -r -t home/room -m '{"t": 21}'
    install -m 600 <(echo "$broker_password") "$password_file"
    use_pages '[[page]]' 'rows = ["Room ${room.t}"]' '[values.room]' 'topic = "home/room"' 'format = "json"' \
        '[mqtt]' 'broker = "mqtts://localhost"' 'user = "lcd"' "password_file = '$password_file'" \
        'topic = "lcd/hall"' 'home_assistant = true'
    check "the log names a password's file that only root may read" eventually says "$password_file" pages_log
    chown root:lcdpages "$password_file"
    chmod 640 "$password_file"
    check "with the manual's mode, the service logs in by TLS" eventually glass "|Room 21 "
    check "and says that it is online" eventually has_status online
    as_client mosquitto_pub -t lcd/hall/row/2/set -m "From the broker"
    check "a message writes a row" eventually glass "|From the broker "
    systemctl stop lcdpages
    check "a stopped service is offline" eventually has_status offline
    journalctl --sync
    journalctl --all -u lcdpages >/tmp/journal
    check "the password is nowhere in the journal" exits 1 "" grep "$broker_password" /tmp/journal
    systemctl stop broker
    rm "$password_file"
    use_pages ''
}
