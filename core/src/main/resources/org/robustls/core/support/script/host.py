"""Loads a user's script and answers robustls's requests; ScriptProcess.java and Call.java give the protocol."""

import ast
import importlib
import os
import random
import struct
import sys
import threading
import time
import traceback
import types
import warnings

# A script that reads its input or redirects its output must not touch the protocol.
requests = os.fdopen(os.dup(0), "rb")
replies = os.fdopen(os.dup(1), "wb")
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
path, signature = sys.argv[1:3]
sys.path[0] = os.path.dirname(path)
sys.dont_write_bytecode = True


def reply(text):
    sys.stdout.flush()
    replies.write(("\n@@robustls " + " ".join(text.splitlines()) + "\n").encode("utf-8", "replace"))
    replies.flush()


def describe(error):
    if isinstance(error, ModuleNotFoundError):
        return f"the Python package '{error.name}' is not installed for {sys.executable}"
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path]
    return f"{type(error).__name__}: {error}" + (f" (line {lines[-1]})" if lines else "")


def imports_in(node):
    """Those inside functions too, which would fail only at the first fit; not those that may be optional."""
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom) and node.level == 0:
        yield node.module
    elif not isinstance(node, (ast.Try, ast.If)):
        for child in ast.iter_child_nodes(node):
            yield from imports_in(child)


def load():
    with open(path, "rb") as source:
        text = source.read()
    tree = ast.parse(text, path)
    script = sys.modules["script"] = types.ModuleType("script")
    script.__file__ = path
    exec(compile(tree, path, "exec"), script.__dict__)
    for name in imports_in(tree):
        try:
            importlib.import_module(name)
        except ModuleNotFoundError:
            # A function may yet add the folder that holds it.
            if b"sys.path" not in text:
                raise
    if not callable(getattr(script, signature.partition("(")[0], None)):
        raise TypeError("it does not define a function " + signature)
    return script


def versions():
    loaded = sorted(name for name in list(sys.modules) if "." not in name)
    known = ((name, getattr(sys.modules[name], "__dict__", {}).get("__version__")) for name in loaded)
    return sys.version + " " + " ".join(f"{name} {version}" for name, version in known if isinstance(version, str))


def end_with_parent(parent):
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


def note(message, category, *place):
    if len(warned) < 50:
        warned[f"{category.__name__}: {message}"] = True


def answer(work, failure):
    """Sends the warnings, any traceback, and then the reply. Returns whether the work succeeded."""
    warned.clear()
    lines = []
    try:
        text = work()
    except Exception as error:
        text = f"error {failure} {describe(error)}"
        frames = error.__traceback__
        while frames and frames.tb_frame.f_code.co_filename == __file__:
            frames = frames.tb_next
        lines = "".join(traceback.format_exception(type(error), error, frames)).splitlines()
    for warning in warned:
        reply("warning " + warning)
    for line in filter(str.strip, lines[-200:]):
        reply("trace " + line)
    reply(text)
    return not lines


def start():
    global numpy, script
    import numpy

    random.seed(1)
    numpy.random.seed(1)
    script = load()
    return "ready " + versions()


def send(name, value):
    """The numbers of a result by name. A dict may nest one of diagnostics; whatever is no number is left out."""
    if isinstance(value, dict):
        for key, part in value.items():
            if name == "." or not isinstance(part, dict):
                send(" ".join(str(key).split()), part)
    elif name == "." or not (value is None or isinstance(value, str)):
        numbers = numpy.asarray(value, dtype=float).ravel(order="F").tolist()
        for first in range(0, max(1, len(numbers)), 10000):
            reply(f"value {name}\t" + " ".join(map(repr, numbers[first : first + 10000])))


def serve(name, arguments):
    function = getattr(script, name, None)
    if callable(function):
        # Entering the block makes Python forget what it has shown, so each call gives its own warnings.
        with warnings.catch_warnings():
            result = function(*(value for key, value in arguments if not key), **{key: value for key, value in arguments if key})
        send(".", result)
    return "ok"


def whole():
    return struct.unpack("<i", requests.read(4))[0]


def text():
    return requests.read(whole()).decode()


def argument():
    key, rows, columns = text().replace("-", "_"), whole(), whole()
    if columns == -3:
        word = text()
        return key, {"true": True, "false": False}.get(word, word)
    numbers = numpy.frombuffer(requests.read(8 * rows * (1 if columns < 0 else columns)), "<f8")
    if columns == -2:
        return key, int(numbers[0]) if numbers[0].is_integer() and abs(numbers[0]) < 2**53 else float(numbers[0])
    return key, numbers.copy() if columns == -1 else numbers.reshape(columns, rows).T.copy()


warned = {}
warnings.showwarning = note
threading.Thread(target=end_with_parent, args=(os.getppid(),), daemon=True).start()
if not answer(start, "the script cannot be loaded:"):
    sys.exit(1)

while len(head := requests.read(4)) == 4:
    (seed,) = struct.unpack("<i", head)
    name = text()
    arguments = [argument() for _ in range(whole())]
    random.seed(seed)
    numpy.random.seed(seed)
    answer(lambda: serve(name, arguments), "the script failed:")
