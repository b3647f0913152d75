#!/usr/bin/env python3
"""Compares the example with the `tokenize` module on Python's standard library.

Run it with Python 3.11 or older: later versions split f-strings into several tokens.
Each token must agree in kind, line, column and length. Tokens without text (DEDENT, and the
NEWLINE of a last line that does not end) must agree in kind and order.
"""

import io
import json
import pathlib
import subprocess
import sys
import sysconfig
import tokenize
from typing import Optional

Token = tuple[str, ...]


def normal(kind: str, line: int, column: int, length: int) -> Token:
    return (kind, str(line), str(column), str(length)) if length else (kind,)


def theirs(data: bytes) -> Optional[list[Token]]:
    """None for a file that is not UTF-8, or that `tokenize` itself finds fault with."""
    try:
        text = data.decode("utf-8")
        tokens = list(tokenize.generate_tokens(io.StringIO(text.removeprefix("\ufeff"), newline="").readline))
    except (UnicodeDecodeError, SyntaxError, tokenize.TokenError):
        return None
    if any(token.type == tokenize.ERRORTOKEN for token in tokens):
        return None
    found = []
    for token in tokens:
        kind, (line, column) = tokenize.tok_name[token.type], token.start
        if token.string or kind not in ("NL", "ENDMARKER"):
            found.append(normal(kind, line, column + 1, len(token.string.encode())))
    return found


def ours(program: str, path: pathlib.Path) -> list[Token]:
    lines = subprocess.run([program, path], capture_output=True, check=True, text=True).stdout.splitlines()
    return [normal(kind, *map(int, numbers)) for kind, *numbers in map(str.split, lines)]


def build() -> str:
    command = ["cargo", "build", "-p", "python-lexer", "--message-format=json"]
    output = subprocess.run(command, cwd=pathlib.Path(__file__).parent, stdout=subprocess.PIPE, check=True).stdout
    return [path for line in output.splitlines() if (path := json.loads(line).get("executable"))][-1]


def main() -> int:
    if sys.version_info >= (3, 12):
        sys.exit(__doc__)
    program = build()
    files = [p for p in sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")) if "site-packages" not in p.parts]
    agreeing = differing = tokens = 0
    for path in files:
        if (expected := theirs(path.read_bytes())) is None:
            continue
        found = ours(program, path)
        if found == expected:
            agreeing += 1
            tokens += len(found)
        else:
            differing += 1
            print(path, next((pair for pair in zip(found, expected) if pair[0] != pair[1]), "differs in length"))
    print(f"{agreeing} files agree ({tokens} tokens), {differing} differ, {len(files) - agreeing - differing} left out")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
