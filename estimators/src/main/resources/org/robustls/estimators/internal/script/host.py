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

# A script that reads its input or redirects its output must not touch the protocol.
requests = os.fdopen(os.dup(0), "rb")
replies = os.fdopen(os.dup(1), "wb")
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
path = sys.argv[1]
sys.path[0] = os.path.dirname(path)
sys.dont_write_bytecode = True


def reply(text):
    sys.stdout.flush()
    replies.write(("\n@@robustls " + " ".join(text.split()) + "\n").encode("utf-8", "replace"))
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
        tree = ast.parse(source.read(), path)
    script = sys.modules["script"] = types.ModuleType("script")
    script.__file__ = path
    exec(compile(tree, path, "exec"), script.__dict__)
    for name in imports_in(tree):
        importlib.import_module(name)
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


threading.Thread(target=end_with_parent, args=(os.getppid(),), daemon=True).start()
try:
    import numpy

    random.seed(1)
    numpy.random.seed(1)
    fit = load()
except Exception as error:
    reply("error the script cannot be loaded: " + describe(error))
    sys.exit(1)
reply("ready " + versions())

while len(head := requests.read(12)) == 12:
    n, d, seed = struct.unpack("<iii", head)
    columns = numpy.frombuffer(requests.read(8 * n * (d + 1)), "<f8").reshape(d + 1, n)
    random.seed(seed)
    numpy.random.seed(seed)
    try:
        coefficients = numpy.asarray(fit(columns[:d].T.copy(), columns[d].copy()), dtype=float).ravel()
        reply("ok " + " ".join(map(repr, coefficients.tolist())))
    except Exception as error:
        reply("error the script failed: " + describe(error))
