#!/usr/bin/env python3
"""drive_analyzer.py SERVER: asks rust-analyzer about src/main.rs of the crate here. `test/analyzer` calls it."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

FILE = Path("src/main.rs").resolve()
LINES = FILE.read_text().split("\n")


class Server:
    def __init__(self, program: str) -> None:
        process = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert process.stdin and process.stdout
        self.input, self.output = process.stdin, process.stdout
        capabilities = {"experimental": {"serverStatusNotification": True}}
        self.ask("initialize", rootUri=Path.cwd().as_uri(), capabilities=capabilities,
                 initializationOptions={"checkOnSave": False})
        self.send(method="initialized", params={})
        document = {"uri": FILE.as_uri(), "languageId": "rust", "version": 1, "text": FILE.read_text()}
        self.send(method="textDocument/didOpen", params={"textDocument": document})
        while not self.receive().get("params", {}).get("quiescent"):
            pass

    def send(self, **message: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.input.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.input.flush()

    def receive(self) -> dict[str, Any]:
        length = int(self.output.readline().split(b":")[1])
        self.output.readline()
        return dict(json.loads(self.output.read(length)))

    def ask(self, method: str, **params: object) -> dict[str, Any]:
        """The response. It asks again if the server's state has changed meanwhile."""
        self.send(id=1, method=method, params=params)
        while "method" in (message := self.receive()):
            pass
        return self.ask(method, **params) if message.get("error", {}).get("code") == -32801 else message

    def at(self, method: str, place: str, **more: object) -> dict[str, Any]:
        line, character = find(place)
        return self.ask(f"textDocument/{method}", textDocument={"uri": FILE.as_uri()},
                        position={"line": line, "character": character}, **more)


def find(place: str) -> tuple[int, int]:
    """The line and column of the `$` in the first text that reads as `place` does without it."""
    text = place.replace("$", "")
    number = next(number for number, line in enumerate(LINES) if text in line)
    return number, LINES[number].index(text) + place.index("$")


def starts(items: list[dict[str, Any]]) -> list[tuple[int, int]]:
    return sorted((item["range"]["start"]["line"], item["range"]["start"]["character"]) for item in items)


def main() -> int:
    server, failures = Server(sys.argv[1]), 0

    def check(what: str, found: object, expected: object) -> None:
        nonlocal failures
        failures += found != expected
        print(f"{what}: {'ok' if found == expected else f'{found}, not {expected}'}")

    def hover(place: str) -> str:
        return str((server.at("hover", place).get("result") or {}).get("contents"))

    for use, definition in {
        ", $digits)": "fn $digits", "after($Name": "    $Name,", "= ($Number)": "    $Number(usize)",
        "push($Text)": "Code, $Text", "mode = $Text)]": "Code, $Text", "Name, $VALUE": "set $VALUE",
    }.items():
        check(f"definition of {use}", starts(server.at("definition", use).get("result") or []), [find(definition)])
    for place, words in {"after($Name": "Name", "push($Text)": "Text", "Token::$lexer(": "source: &"}.items():
        check(f"hover on {place}", words in (text := hover(place)) and "__" not in text or text, True)
    for places in (
        ["    $Name,", "after($Name"],
        ["Code, $Text", "mode = $Text, then", "push($Text)", "mode = $Text)]"],
        ["fn $digits", ", $digits)"],
    ):
        answer = server.at("rename", places[0], newName="Other")
        edits = [edit for change in (answer.get("result") or {}).get("documentChanges", []) for edit in change["edits"]]
        check(f"rename of {places[0].strip()}", answer.get("error") or starts(edits), sorted(map(find, places)))
    server.ask("shutdown")
    server.send(method="exit")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
