"""Running in a real terminal: its encoding, its signals, and its going away."""

import asyncio
import codecs
import gc
import io
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

from marcset.app.keyed import KeyedScreen
from marcset.app.shell import Shell

_NOT_UTF8 = "Your terminal sent a byte that is not UTF-8. It was read as Latin-1: check it."
_GRACE = 0.5  # seconds for keys that are already on their way


def run(first: Callable[[], KeyedScreen], ascii: bool = False) -> int:
    """Show a screen until it quits. However that comes about, the work is kept first."""
    stream = sys.__stderr__
    if isinstance(stream, io.TextIOWrapper) and codecs.lookup(stream.encoding).name != "utf-8":
        stream.reconfigure(errors="replace")
        ascii = True
    app = Shell(first, ascii or os.environ.get("TERM", "").startswith("vt"))
    try:
        asyncio.run(_run(app))
    finally:
        if trouble := app.keep():
            print(trouble, file=sys.stderr)
    return app.return_code or 0


def show_plainly(app: Shell, text: str) -> None:
    """Print on the terminal's own screen, where lines wrap, scroll and select as they always do."""
    handlers = {
        signal.SIGINT: signal.default_int_handler,
        signal.SIGHUP: signal.SIG_DFL,
        signal.SIGTERM: signal.SIG_DFL,
    }
    with app.suspend():
        # The event loop stands still here, so its handlers would not run. The draft is kept.
        before = {number: signal.signal(number, handler) for number, handler in handlers.items()}  # type: ignore[arg-type]
        with suppress(KeyboardInterrupt, OSError):
            print(f"\n{text}\nSelect it with the mouse. Enter goes back.", file=sys.__stderr__)
            os.read(0, 4096)
        for number, handler in before.items():
            signal.signal(number, handler)


async def _run(app: Shell) -> None:
    loop = asyncio.get_running_loop()

    def leave(number: int) -> None:
        app.keep()
        if number == signal.SIGHUP:
            os._exit(128 + number)  # there is no terminal to restore, and writing to it may hang
        app.exit(return_code=128 + number)

    def on_signal(number: int) -> None:
        app.keep()
        loop.call_later(_GRACE / 5, app.call_later, leave, number)
        loop.call_later(_GRACE, leave, number)

    for number in (signal.SIGHUP, signal.SIGTERM, signal.SIGINT):
        loop.add_signal_handler(number, on_signal, number)
    _read_keys_leniently(
        lambda: loop.call_soon_threadsafe(
            loop.call_later, 0.05, app.call_later, app.tell, _NOT_UTF8
        )
    )
    loop.call_later(1, gc.enable)
    await app.run_async()


def _read_keys_leniently(on_stray_byte: Callable[[], object]) -> None:
    """Textual's driver ends the app on a byte that is not UTF-8, and spins at the end of input."""
    from textual.drivers import linux_driver

    def as_latin(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeDecodeError)
        on_stray_byte()
        return error.object[error.start : error.end].decode("cp1252", "replace"), error.end

    class Decoder(codecs.getincrementaldecoder("utf-8")):  # type: ignore[misc]
        def decode(self, data: bytes, final: bool = False) -> str:
            if not data:
                os.kill(os.getpid(), signal.SIGHUP)
            self.errors = "marcset-latin"
            return str(super().decode(data, final))

    codecs.register_error("marcset-latin", as_latin)
    linux_driver.getincrementaldecoder = lambda _: Decoder  # type: ignore[attr-defined]
