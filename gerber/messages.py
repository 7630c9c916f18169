"""Whole sentences with named slots, looked up in the message catalogue."""

import gettext

_catalogue = gettext.NullTranslations()


def sentence(template: str, /, **slots: object) -> str:
    """The sentence, with its slots filled."""
    return _catalogue.gettext(template).format(**slots)


def plural(one: str, several: str, count: int, /, **slots: object) -> str:
    """The form of the sentence that suits the count, which also fills the slot {count}."""
    return _catalogue.ngettext(one, several, count).format(count=count, **slots)


class Message:
    """A sentence that is kept for later, and worded only when it is shown."""

    def __init__(self, template: str, /, **slots: object) -> None:
        self.template, self.slots = template, slots

    def __str__(self) -> str:
        return sentence(self.template, **self.slots)
