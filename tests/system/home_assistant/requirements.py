"""Prints what Home Assistant's MQTT integration and those that it imports need, for pip."""
import json
from importlib.resources import files

package = files("homeassistant")
print(f"-c {package / 'package_constraints.txt'}")
print("zlib-ng")  # Or it warns that it is slow.
for name in ("mqtt", "network", "hassio", "backup", "recorder"):
    manifest = json.loads((package / "components" / name / "manifest.json").read_text())
    print(*manifest.get("requirements", []), sep="\n")
