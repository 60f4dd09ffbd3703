"""host.py FOLDER PORT: Home Assistant with the guide's YAML, and MQTT for the broker on that port.

It runs under Home Assistant's own Python. Each line of standard input is a request in JSON, and gets one
line back. Its log is on standard error. Its usual start would also load network discovery and the cloud.
"""
import asyncio
import base64
import json
import logging
import re
import sys
from pathlib import Path

from homeassistant import auth, bootstrap, config_entries, core, core_config, loader, setup
from homeassistant.components import image
from homeassistant.helpers import device_registry, entity_registry
from homeassistant.helpers.json import json_dumps
from homeassistant.util.yaml import parse_yaml

GUIDE = (Path(__file__).resolve().parents[3] / "docs/guides/home-assistant.md").read_text()
AUTOMATION, SETTINGS = map(parse_yaml, re.findall(r"```yaml\n(.*?)```", GUIDE, re.S))
CONFIG = {"http": {"server_host": "127.0.0.1"}, "automation": [AUTOMATION], **SETTINGS}


async def start(folder, port):
    (folder / "configuration.yaml").touch()
    (folder / ".storage/http").unlink(missing_ok=True)  # Or it would pass over server_host.
    hass = core.HomeAssistant(str(folder))
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = config_entries.ConfigEntries(hass, CONFIG)
    assert await bootstrap.async_load_base_functionality(hass)
    hass.auth = await auth.auth_manager_from_config(hass, [], [])
    await core_config.async_process_ha_core_config(hass, {})
    for domain in ("homeassistant", "http", "mqtt"):
        assert await setup.async_setup_component(hass, domain, CONFIG), domain
    if not hass.config_entries.async_entries("mqtt"):
        form = await hass.config_entries.flow.async_init("mqtt", context={"source": "user"})
        result = await hass.config_entries.flow.async_configure(form["flow_id"], {
            "broker": "127.0.0.1", "port": port,
            "other_settings": {"set_client_cert": False, "set_ca_cert": "off", "transport": "tcp"}})
        assert result["type"] == "create_entry", result
    for domain in ("mqtt_statestream", "automation"):
        assert await setup.async_setup_component(hass, domain, CONFIG), domain
    await hass.async_start()
    return hass


async def answer(hass, verb, *arguments):
    if verb == "states":
        return {one.entity_id: {"state": one.state, **one.attributes} for one in hass.states.async_all()}
    if verb == "registered":
        return {"entities": sorted(entity_registry.async_get(hass).entities),
                "devices": [device.name for device in device_registry.async_get(hass).devices]}
    if verb == "not recorded":
        return SETTINGS["recorder"]["exclude"]["entities"]
    if verb == "picture":
        return base64.b64encode((await image.async_get_image(hass, *arguments)).content).decode()
    if verb == "set":
        return hass.states.async_set(*arguments)
    return await hass.services.async_call(*arguments, blocking=True)


async def main():
    logging.basicConfig(level=logging.WARNING, format="%(levelname)s %(name)s: %(message)s")
    hass = await start(Path(sys.argv[1]), int(sys.argv[2]))
    while line := await asyncio.to_thread(sys.stdin.readline):
        print(json_dumps(await answer(hass, *json.loads(line))), flush=True)
    await hass.async_stop()


asyncio.run(main())
