"""A small client of the Language Server Protocol, for tests and benchmarks."""

import json
import subprocess
from pathlib import Path
from typing import Any


class Client:
    def __init__(self, program: Path) -> None:
        self.process = subprocess.Popen([program, "lsp"], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE)
        self.requests = 0
        self.diagnostics: dict[str, list[Any]] = {}

    def send(self, content: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(content), content))
        self.process.stdin.flush()

    def notify(self, method: str, **params: Any) -> None:
        self.send(json.dumps({"jsonrpc": "2.0", "method": method, "params": params}).encode())

    def receive(self) -> Any:
        assert self.process.stdout
        length = int(self.process.stdout.readline().split(b":")[1])
        self.process.stdout.readline()
        message = json.loads(self.process.stdout.read(length))
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        return message

    def request(self, method: str, **params: Any) -> Any:
        """The whole response. What the server published before it is in `diagnostics`."""
        self.requests += 1
        self.send(json.dumps({"jsonrpc": "2.0", "id": self.requests, "method": method,
                              "params": params}).encode())
        while (message := self.receive()).get("id") != self.requests:
            pass
        return message

    def open(self, uri: str, text: str) -> None:
        self.notify("textDocument/didOpen",
                    textDocument={"uri": uri, "languageId": "gdlz", "version": 1, "text": text})

    def exit(self) -> int:
        self.notify("exit")
        self.process.communicate(timeout=60)
        return self.process.returncode
