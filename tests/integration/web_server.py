"""A web server on loopback, which stands in for a service that answers with JSON."""
import json
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit


class Request(BaseHTTPRequestHandler):
    def answer(self):
        url = urlsplit(self.path)
        self.route, self.query = f"{self.command} {url.path}", dict(parse_qsl(url.query))
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        try:
            status, reply = self.server.service.answer(self)
        except Exception as mistake:
            self.server.mistakes.append(f"{self.requestline}: {mistake!r}")
            status, reply = 400, None
        data = b"" if reply is None else json.dumps(reply, separators=(",", ":")).encode()
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        self.wfile.write(data)

    do_GET = do_POST = do_DELETE = answer

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    """Gives each request to `service`. A request that fails one of its checks fails the test."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Request)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.service, self.mistakes, self.is_down = None, [], False

    def verify_request(self, *_):
        """While it is down, it hangs up. It keeps its port, so that no other test gets it."""
        return not self.is_down
