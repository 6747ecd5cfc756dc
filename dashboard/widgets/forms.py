"""Forms whose button takes what the fields show. assets/shell/forms.mjs keeps that promise.

No control in a form may be debounced without reporting when it is left.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import dash_bootstrap_components as dbc
from dash.development.base_component import Component


def form(awaits: str = "") -> Mapping[str, Any]:
    """The attribute of the element round a form.

    Its button first waits for the callbacks that read or write an id that starts with `awaits-`.
    """
    return {"data-form": awaits}


def submit_button(id: str, label: str, disabled: bool = False, minor: bool = False) -> Component:
    """A form's button. Enter in a field with an id presses it too."""
    color, size = ("light", "sm") if minor else ("primary", None)
    return dbc.Button(label, id=id, color=color, size=size, class_name="submits", disabled=disabled)


def drawn_field(key: str) -> Mapping[str, Any]:
    """The attribute of a button, or of what holds a control, that the server draws anew.

    The key is unique in the page, and does not change with what is entered.
    """
    return {"data-field": key}
