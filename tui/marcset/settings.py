"""A user's settings, over those of the whole site."""

import os
from pathlib import Path

import msgspec
import platformdirs

from marcset.errors import FileError
from marcset.files import read_toml


class Settings(msgspec.Struct, frozen=True):
    """Keys that this version does not know are passed over: another version may have set them."""

    profile: str = "yale"
    ascii: bool = False


def user_settings_path() -> Path:
    return platformdirs.user_config_path("marcset") / "settings.toml"


def site_settings_path() -> Path:
    return platformdirs.site_config_path("marcset") / "settings.toml"


def state_folder() -> Path:
    return platformdirs.user_state_path("marcset")


def load_settings() -> Settings:
    table: dict[str, object] = {}
    for path in filter(os.path.isfile, (site_settings_path(), user_settings_path())):
        table |= read_toml(path).table
        try:
            profile = msgspec.convert(table, Settings).profile
        except msgspec.ValidationError as error:
            raise FileError(f"{path}: {error}.") from None
        if profile.endswith(".toml"):
            table["profile"] = str(path.parent / Path(profile).expanduser())
    return msgspec.convert(table, Settings)
