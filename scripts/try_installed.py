"""Make a record with an installed marcset, by the wizard and by build, away from the checkout.

python scripts/try_installed.py PATH-OF-MARCSET
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from pty_driver import Pty

marcset, example = sys.argv[1], Path(__file__).resolve().parent.parent / "examples" / "text.toml"
with tempfile.TemporaryDirectory() as folder:
    env = {"XDG_STATE_HOME": folder, "XDG_CONFIG_HOME": folder}
    with Pty([marcset], env=env, cwd=Path(folder)) as pty:
        pty.wait_for("What kind of data")
        pty.write("11ny1Rivers\x13\rq")
        assert pty.wait_for_exit() == 0, pty.text
    assert b"Rivers dataset." in Path(folder, "rivers.mrc").read_bytes()
    assert b"$ayuldsettxt" in subprocess.check_output([marcset, "build", example], cwd=folder)
print("The installed marcset works.")
