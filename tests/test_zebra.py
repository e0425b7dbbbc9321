"""A real catalog index takes what a list builds."""

import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

from list_support import build, csv_file
from support import program

CONFIGURATION = """\
attset: bib1.att
recordType: grs.marcxml.marc21
encoding: utf-8
storeData: 1
"""


@contextmanager
def zebra():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address = f"tcp:127.0.0.1:{port}"
    server = subprocess.Popen([program("zebrasrv"), "-l", "server.log", address])
    try:
        for _ in range(500):
            with socket.socket() as client:
                if client.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.02)
        yield address
    finally:
        server.terminate()
        server.wait()


def test_zebra_indexes_a_lists_records_and_finds_one_by_its_title():
    rows = [[f"Courier {n}"] for n in range(20)] + [["Riverside tide tables"]]
    build(csv_file([["Title"], *rows]), "-o", "load.mrc", "--holdings", "embedded")
    Path("zebra.cfg").write_text(CONFIGURATION)
    subprocess.run([program("zebraidx"), "update", "load.mrc"], check=True, capture_output=True)
    with zebra() as address:
        commands = (
            f"open {address}\nfind @attr 1=4 dataset\nfind @attr 1=4 riverside\nshow 1\nquit\n"
        )
        said = subprocess.run(
            [program("yaz-client")], input=commands, capture_output=True, text=True, timeout=30
        ).stdout
    assert "Number of hits: 21," in said
    assert "Number of hits: 1," in said
    assert "$a Riverside tide tables dataset." in said
