"""usage: audit-drawings.py BUILD. Every plate and insert must have a PDF, and every DXF must pass ezdxf's audit."""
import json
import sys
from pathlib import Path

from ezdxf import recover

folder = Path(sys.argv[1])
report = json.loads((folder / "report.json").read_text())
drawn = {drawing["part"] for drawing in report["drawings"]}
faults = [
    f"{part['name']} has no drawing"
    for part in report["parts"]
    if part["category"] in ("plate", "insert") and part["id"] not in drawn
]
sheets = report["drawings"] + report["sheets"]
for sheet in sheets:
    if not (folder / sheet["pdf"]).read_bytes().startswith(b"%PDF"):
        faults.append(f"{sheet['pdf']} is not a PDF")
    document, auditor = recover.readfile(folder / sheet["dxf"])
    # What ezdxf mends on its own, another reader may refuse.
    faults += [f"{sheet['dxf']}: {entry.message}" for entry in auditor.errors + auditor.fixes]
    if not document.modelspace().query("TEXT"):
        faults.append(f"{sheet['dxf']} has no text")
print(*faults, f"{len(sheets)} drawings, {len(faults)} faults", sep="\n")
sys.exit(1 if faults else 0)
