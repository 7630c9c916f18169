"""Firefox with no screen, and with nothing to ask of other hosts."""

import contextlib
import shutil
from importlib.util import find_spec

_QUIET = {
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disabled": True,  # the tests use loopback by its number
    "browser.region.update.enabled": False,
    "intl.accept_languages": "en",
}


def _program():
    return shutil.which("firefox-esr") or shutil.which("firefox")


def is_installed():
    return bool(_program() and shutil.which("geckodriver") and find_spec("selenium"))


@contextlib.contextmanager
def firefox(folder):
    """A selenium driver. Its downloads go into the folder."""
    from selenium.webdriver import Firefox, FirefoxOptions, FirefoxService

    options = FirefoxOptions()
    options.binary_location = _program()
    options.add_argument("-headless")
    for name, value in (_QUIET | {"browser.download.folderList": 2, "browser.download.dir": str(folder)}).items():
        options.set_preference(name, value)
    driver = Firefox(options, FirefoxService(shutil.which("geckodriver")))
    try:
        yield driver
    finally:
        driver.quit()
