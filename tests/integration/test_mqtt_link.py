"""The connection to a broker: passwords, TLS, and brokers that misbehave."""
import contextlib
import os
import socket
import struct
import threading
from pathlib import Path

import pytest

from front_panel import shows
from harness import PATIENCE, process_status, run, wait_for
from mqtt_broker import make_certificate

PAGE = 'values.word.topic = "word"\npage.rows = ["Word ${word}"]\n'
SECRET = "s3cret word"


def is_told(program, cause, times=1):
    try:
        wait_for(lambda: program.log().count(cause) == times)
    except AssertionError:
        assert program.log().count(cause) == times, program.log()


def processor_seconds(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


@contextlib.contextmanager
def stand_in(serve):
    """A server on loopback that gives each connection to `serve`. Yields its port and the connections."""
    connections = []
    with socket.create_server(("127.0.0.1", 0)) as listener:
        def accept():
            with contextlib.suppress(OSError):
                while True:
                    connections.append(listener.accept()[0])
                    serve(connections[-1])
        thread = threading.Thread(target=accept)
        thread.start()
        try:
            yield listener.getsockname()[1], connections
        finally:
            for each in (listener, *connections):
                with contextlib.suppress(OSError):
                    each.shutdown(socket.SHUT_RDWR)
            thread.join(PATIENCE)
            for connection in connections:
                connection.close()


def test_without_the_section_there_is_no_library_and_no_thread(daemon, pages):
    program = pages(daemon, 'page.rows = ["Plain"]')
    shows(daemon, "Plain")
    maps = Path(f"/proc/{program.process.pid}/maps").read_text()
    assert "libmosquitto" not in maps and "libssl" not in maps
    assert process_status(program.process.pid, "Threads") == "1"


def test_the_password_logs_in_and_reaches_no_log_or_command(idle_broker, daemon, pages, folder):
    broker = idle_broker.start(idle_broker.login("hall", SECRET))
    broker.observe().publish("word", "in", retain=True)
    program = pages(daemon, PAGE + broker.section(), ["--log-level", "debug"])
    is_told(program, "it refuses a client with no password; give user and password")
    program.reload(PAGE + broker.section('user = "hall"\npassword = "s3cret"'))
    is_told(program, "it refuses the user or the password")
    program.reload(PAGE + broker.section(f'user = "hall"\npassword = "{SECRET}'))
    is_told(program, "this line is not TOML: a quote is missing")
    program.reload(PAGE + broker.section(host=f"hall:{SECRET}@127.0.0.1"))
    is_told(program, "cannot have an @")

    look = 'keys.a = "(env; ls -l /proc/self/fd; grep SigIgn /proc/self/status) >seen; mv seen done"\n'
    program.reload(look + PAGE + broker.section(f'user = "hall"\npassword_file = "{folder}/password"'))
    is_told(program, f"cannot read {folder}/password")
    (folder / "password").write_text(SECRET + "\r\n")
    shows(daemon, "Word in")
    daemon.do("press a")
    wait_for((folder / "done").exists)
    seen = (folder / "done").read_text()
    assert "s3cret" not in seen + program.log()
    assert "socket:" not in seen  # A command could speak on the connection, or keep it open.
    assert not int(seen.split()[-1], 16) & 1 << 12  # SIGPIPE


def test_tls_checks_the_authority_and_the_name(idle_broker, daemon, pages, folder):
    ca, certificate = make_certificate(folder, "home", "DNS:localhost")
    other_ca, _ = make_certificate(folder, "other", "DNS:localhost")
    broker = idle_broker.start(certificate + idle_broker.login("hall", SECRET))
    broker.observe().publish("word", "safe", retain=True)
    login = f'user = "hall"\npassword = "{SECRET}"\n'

    def file(ca_file, host="localhost", scheme="mqtts"):
        return PAGE + broker.section(login + (f'ca_file = "{ca_file}"' if ca_file else ""), scheme, host)
    (folder / "trusted").mkdir()
    program = pages(daemon, file(ca, host="127.0.0.1"), SSL_CERT_DIR=str(folder / "trusted"))
    is_told(program, "its certificate is for another name")
    program.reload(file(other_ca))
    is_told(program, "its certificate is not trusted")
    program.reload(file(None))
    is_told(program, "its certificate is not trusted", times=2)
    program.reload(file(folder / "passwords"))
    is_told(program, "ca_file holds no certificate")
    program.reload(file(None, scheme="mqtt"))
    is_told(program, "use mqtts:// if it has TLS")
    program.reload(file(ca).replace(str(broker.port), str(broker.open_port)))
    is_told(program, "if that port has no TLS, use mqtt://")
    assert " as lcdpages" not in broker.log()
    shows(daemon, "Word --")

    program.reload(file(ca))
    shows(daemon, "Word safe")
    broker.stop()
    is_told(program, "it refuses the connection")
    (folder / "trusted/home.pem").write_bytes(ca.read_bytes())
    run("openssl", "rehash", folder / "trusted", check=True)
    program.reload(file(None))
    broker.start(certificate + idle_broker.login("hall", SECRET))
    broker.observe().publish("word", "again", retain=True)
    shows(daemon, "Word again")


def stay_silent(_connection):
    pass


def reset(connection):
    connection.recv(1)
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    connection.close()


def answer_as_a_web_server(connection):
    connection.sendall(b"HTTP/1.1 400 Bad Request\r\n" + b"Header: long\r\n" * 20)


@pytest.mark.once
@pytest.mark.parametrize("scheme, serve, cause", [
    ("mqtt", stay_silent, "it does not answer"),
    ("mqtts", stay_silent, "it does not answer"),
    ("mqtt", reset, "it has closed the connection"),
    ("mqtts", reset, "if that port has no TLS, use mqtt://"),
    ("mqtt", answer_as_a_web_server, "what it sends is not MQTT"),
])
def test_a_server_that_misbehaves_is_named_once_and_waited_for_idly(daemon, pages, scheme, serve, cause):
    with stand_in(serve) as (port, connections):
        program = pages(daemon, f'{PAGE}mqtt.broker = "{scheme}://127.0.0.1:{port}"')
        shows(daemon, "Word --")
        is_told(program, cause)
        if serve is not stay_silent:
            wait_for(lambda: len(connections) >= 5)
        assert len(program.log().splitlines()) == 1, program.log()
        assert processor_seconds(program.process.pid) < 1  # One that spins has 4 s or more by now.


@pytest.mark.once
def test_a_host_that_never_answers_delays_neither_pages_nor_the_end(daemon, pages):
    with socket.create_server(("127.0.0.1", 0), backlog=0) as full:
        with socket.create_connection(full.getsockname()):  # Now the kernel drops each SYN.
            program = pages(daemon, f'{PAGE}mqtt.broker = "127.0.0.1:{full.getsockname()[1]}"')
            shows(daemon, "Word --")
            is_told(program, "it does not answer")
            program.stop()


def test_a_broker_that_knows_only_mqtt_3_works(broker, daemon, pages):
    """The stand-in refuses version 5 as such a broker does, and passes version 3.1.1 on to mosquitto."""
    def copy(source, sink):
        with contextlib.suppress(OSError):
            while data := source.recv(4096):
                sink.sendall(data)

    def serve(connection):
        hello = connection.recv(4096)
        if b"MQTT\x05" in hello:
            return connection.sendall(b"\x20\x02\x00\x01")
        with socket.create_connection(("127.0.0.1", broker.port)) as onward:
            onward.sendall(hello)
            threading.Thread(target=copy, args=(onward, connection), daemon=True).start()
            copy(connection, onward)
    broker.observe().publish("word", "old", retain=True)
    with stand_in(serve) as (port, _):
        program = pages(daemon, f'{PAGE}mqtt.broker = "127.0.0.1:{port}"')
        shows(daemon, "Word old")
        assert program.log() == ""
