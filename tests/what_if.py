"""Running a case with other parameters, as a reader would."""

import math
import re

import nbformat
from support import ROOT, pipelib, results

from pipelib._paths import notebooks

FILES = {
    "gas.csv": "Componente;% molar\nMetano;96,0\nEtano;2,5\nNitrógeno;1,5",
    "route.csv": "distance (km),elevation (m)\n"
    + "\n".join(f"{x / 5},{900 + 300 * math.sin(x / 90):.1f}" for x in range(1001)),
    "stations.csv": "name,km,elevation (m),pump\nA,0,0,yes\nB,40,50,yes\n"
    "<i>Cerro</i>,55,900,no\nC,90,200,yes\nD,150,0,no",
    "descent.csv": "Progresiva (km);Cota (m)\n0;4000\n60;1200",
    "pump.csv": "flow (m3/h),head (m)\n0,900\n200,820\n400,600\n600,250",
}


def outputs_by_part(path):
    parts, part = {}, 1
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "markdown":
            part = int(re.findall(r"^## (\d)", f"## {part}\n{cell.source}", re.M)[-1])
        for output in cell.get("outputs", []):
            assert output.output_type == "display_data", output
            parts[part] = parts.get(part, "") + output.data.get("text/markdown", "") + "\n"
    return parts


def what_if(case, parameters, folder):
    """Return the results and the answer, having checked what every what-if must do."""
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    flags = [word for pair in parameters.items() for word in ("-p", *pair)]
    done = pipelib("reproduce", case, *flags, "--formats", "svg", root=ROOT, cwd=folder)
    assert done.returncode == 0, done.stderr
    ours = outputs_by_part(folder / "build" / case / "notebook.ipynb")
    saved = outputs_by_part(notebooks()[case])
    # The appendix holds the turning values, which follow the parameters.
    assert [ours[part] == saved[part] for part in range(2, 6)] == [True, True, False, True]
    assert all(f"`{name}` = " in ours[1] for name in parameters) and "what-if" in ours[1]
    assert re.search(r"\*\*2\. .*", ours[1])[0] in saved[1], "the verdict on the author has moved"
    assert not re.search(r"\b(nan|inf)\b|<i>", ours[4] + ours[6])
    answer = re.search(r"\*\*Answer for your inputs.\*\* (.*)", ours[1])[1]
    return results(folder / "build" / case), answer
