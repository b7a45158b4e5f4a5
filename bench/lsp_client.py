"""A bare client of `scnray --lsp`, for the benchmark and for tests that send what no editor would."""

import json
import queue
import subprocess
import threading
from pathlib import Path
from typing import Any

Json = Any
PATIENCE = 120  # seconds; only a server that hangs takes so long


class Client:
    def __init__(self, scnray: str, *arguments: str, root: Path | None = None, initialize: bool = True) -> None:
        self.process = subprocess.Popen([scnray, "--lsp", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.inbox: queue.Queue[Json] = queue.Queue()
        self.count = 0
        self.published: dict[str, Json] = {}
        threading.Thread(target=self.listen, daemon=True).start()
        if initialize:
            self.request("initialize", {"rootUri": root and root.as_uri(), "capabilities": {}})
            self.notify("initialized", {})

    def listen(self) -> None:
        assert self.process.stdout
        while header := self.process.stdout.readline():
            self.process.stdout.readline()
            self.inbox.put(json.loads(self.process.stdout.read(int(header.split(b":")[1]))))
        self.process.stdout.close()
        self.inbox.put(None)

    def write(self, data: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send(self, body: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n" % len(body) + body)

    def notify(self, method: str, params: Json, **more: Json) -> None:
        self.send(json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode())

    def receive(self) -> Json:
        message = self.inbox.get(timeout=PATIENCE)
        if message is None:
            raise OSError(f"the server ended with status {self.process.wait()}")
        if message.get("method") == "textDocument/publishDiagnostics":
            self.published[message["params"]["uri"]] = message["params"]
        return message

    def reply(self) -> Json:
        while "method" in (message := self.receive()):
            continue
        return message

    def request(self, method: str, params: Json) -> Json:
        self.count += 1
        self.notify(method, params, id=self.count)
        reply = self.reply()
        assert reply["id"] == self.count, reply
        return reply

    def ask(self, method: str, path: Path, line: int = 0, character: int = 0, **more: Json) -> Json:
        return self.request("textDocument/" + method, {
            "textDocument": {"uri": path.as_uri()}, "position": {"line": line, "character": character}, **more})

    def open(self, path: Path, text: str) -> None:
        self.published.pop(path.as_uri(), None)
        self.notify("textDocument/didOpen",
                    {"textDocument": {"uri": path.as_uri(), "languageId": "scnray", "version": 1, "text": text}})

    def change(self, path: Path, version: int, text: str, span: tuple[int, int, int, int] | None = None) -> None:
        change: Json = {"text": text}
        if span:
            change["range"] = {"start": {"line": span[0], "character": span[1]},
                               "end": {"line": span[2], "character": span[3]}}
        self.notify("textDocument/didChange",
                    {"textDocument": {"uri": path.as_uri(), "version": version}, "contentChanges": [change]})

    def close(self, path: Path) -> None:
        self.notify("textDocument/didClose", {"textDocument": {"uri": path.as_uri()}})

    def diagnostics(self, path: Path, version: int = 1) -> Json:
        while self.published.get(path.as_uri(), {}).get("version") != version:
            self.receive()
        return self.published[path.as_uri()]["diagnostics"]

    def stop(self) -> int:
        self.request("shutdown", None)
        return self.exit()

    def exit(self) -> int:
        assert self.process.stdin
        self.notify("exit", None)
        self.process.stdin.close()
        return self.process.wait(PATIENCE)
