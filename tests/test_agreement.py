import os
import re
import subprocess
import sys
import sysconfig

from support import shared


def test_derived_codes_agree_with_those_of_real_catalogers():
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    records = sorted(shared("samples/oracle").glob("*.mrc"))
    report = subprocess.run(
        [sys.executable, shared("tools/agreement.py"), *records],
        env=os.environ | {"PATH": path}, capture_output=True, text=True, check=True,
    ).stdout  # fmt: skip
    rows = re.findall(r"(?m)^([\w-]+): .* ([\d.]+)% right, .* ([\d.]+)% wrong", report)
    right = {name: float(share) for name, share, _ in rows}
    wrong = {name: float(share) for name, _, share in rows}

    assert right["date"] >= 95
    assert right["place"] >= 85
    assert wrong["place"] <= 5
    assert right["non-filing"] >= 98.8
    assert right["coordinates"] >= 99.8
    assert wrong["coordinates"] == 0
