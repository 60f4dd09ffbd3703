"""Debian's mosquitto on loopback, and a client of it that none of us wrote."""
import getpass
import json
import queue
import socket
import subprocess
import warnings

import paho.mqtt.client as paho

from harness import PATIENCE, becomes, free_port, listens, run, wait_for


def make_certificate(folder, name, host):
    """Returns the path of a new authority's certificate, and the broker's lines that use one from it."""
    ca, ca_key, certificate, key = (folder / f"{name}-{part}.pem" for part in ("ca", "ca-key", "own", "key"))
    new = ["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes"]
    run(*new, "-subj", f"/CN={name} authority", "-keyout", ca_key, "-out", ca, check=True)
    run(*new, "-subj", f"/CN={name}", "-keyout", key, "-out", certificate, "-CA", ca, "-CAkey", ca_key,
        "-addext", f"subjectAltName={host}", "-addext", "basicConstraints=CA:FALSE", check=True)
    return ca, f"certfile {certificate}\nkeyfile {key}\n"


class Mosquitto:
    """lcdpages is to use `port`, which has `settings`. The test's own clients have a port with none."""

    def __init__(self, folder):
        self.folder, self.port, self.open_port = folder, free_port(), free_port()
        self.process = None
        self.observers = []

    def start(self, settings="allow_anonymous true\n"):
        config = self.folder / "mosquitto.conf"
        config.write_text(f"user {getpass.getuser()}\nper_listener_settings true\nset_tcp_nodelay true\n"
                          f"listener {self.port} 127.0.0.1\n{settings}"
                          f"listener {self.open_port} 127.0.0.1\nallow_anonymous true\n")
        with open(self.folder / "mosquitto.log", "a") as log:
            self.process = subprocess.Popen(["/usr/sbin/mosquitto", "-v", "-c", config], stderr=log)

        def has_started():
            assert self.process.poll() is None, self.log()
            return listens(("127.0.0.1", self.open_port))
        wait_for(has_started, "mosquitto")
        return self

    def stop(self):
        while self.observers:
            self.observers.pop().close()
        if self.process:
            self.process.kill()
            self.process.wait()

    def log(self):
        return (self.folder / "mosquitto.log").read_text()

    def login(self, user, password):
        """The settings that let only this user in."""
        run("mosquitto_passwd", "-b", "-c", self.folder / "passwords", user, password, check=True)
        return f"password_file {self.folder / 'passwords'}\n"

    def section(self, keys="", scheme="mqtt", host="127.0.0.1"):
        return f'[mqtt]\nbroker = "{scheme}://{host}:{self.port}"\n{keys}\n'

    def wait_for_subscription(self, topic, times=1):
        wait_for(lambda: self.log().count(f"\t{topic} (QoS") >= times, f"a subscription to {topic}")

    def observe(self, *filters):
        self.observers.append(Observer(self.open_port, filters))
        return self.observers[-1]

    def retained(self, topic_filter="#"):
        """The broker answers in order, so they have all come when a message of our own has."""
        observer = self.observe(topic_filter, "end")
        observer.publish("end", "now")
        observer.has("end", "now")
        return {message.topic: message.payload for message in observer.messages if message.retain}


class Observer:
    def __init__(self, port, filters):
        self.messages = []
        with warnings.catch_warnings():  # Debian 12's paho has only the interface that 13's warns of.
            warnings.simplefilter("ignore", DeprecationWarning)
            self.client = paho.Client()
        subscribed = queue.Queue()
        self.client.on_message = lambda _client, _data, message: self.messages.append(message)
        self.client.on_subscribe = lambda *_: subscribed.put(True)
        self.client.connect("127.0.0.1", port)
        self.client.socket().setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.client.loop_start()
        for topic_filter in filters:
            self.client.subscribe(topic_filter)
            subscribed.get(timeout=PATIENCE)

    def publish(self, topic, payload, retain=False):
        if isinstance(payload, dict):
            payload = json.dumps(payload)
        self.client.publish(topic, payload, qos=1, retain=retain).wait_for_publish(PATIENCE)

    def payloads(self, topic):
        return [message.payload for message in list(self.messages) if message.topic == topic]

    def texts(self, topic):
        return [payload.decode() for payload in self.payloads(topic)]

    def has(self, topic, expected):
        """Waits until the newest message is that text, or that JSON."""
        def newest():
            texts = self.texts(topic)[-1:]
            return list(map(json.loads, texts)) if isinstance(expected, dict) else texts
        becomes(newest, [expected], lambda: f"on {topic}")

    def close(self):
        self.client.disconnect()
        self.client.loop_stop()
