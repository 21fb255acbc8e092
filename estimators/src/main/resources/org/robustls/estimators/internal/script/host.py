"""Loads a user's script and answers robustls's requests; Child.java gives the protocol."""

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
path = sys.argv[1]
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
    if not callable(getattr(script, "fit", None)):
        raise TypeError("it does not define a function fit(X, y)")
    return script.fit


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
    global numpy, fit
    import numpy

    random.seed(1)
    numpy.random.seed(1)
    fit = load()
    return "ready " + versions()


def fit_request(columns):
    # Entering the block makes Python forget what it has shown, so each fit gives its own warnings.
    with warnings.catch_warnings():
        coefficients = numpy.asarray(fit(columns[:-1].T.copy(), columns[-1].copy()), dtype=float).ravel()
    return "ok " + " ".join(map(repr, coefficients.tolist()))


warned = {}
warnings.showwarning = note
threading.Thread(target=end_with_parent, args=(os.getppid(),), daemon=True).start()
if not answer(start, "the script cannot be loaded:"):
    sys.exit(1)

while len(head := requests.read(12)) == 12:
    n, d, seed = struct.unpack("<iii", head)
    columns = numpy.frombuffer(requests.read(8 * n * (d + 1)), "<f8").reshape(d + 1, n)
    random.seed(seed)
    numpy.random.seed(seed)
    answer(lambda: fit_request(columns), "the script failed:")
