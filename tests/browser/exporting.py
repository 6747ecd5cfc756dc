"""Working the Export dialog as a user does."""

from playwright.sync_api import expect


def open_export(page, tab="Figure"):
    page.get_by_role("button", name="Export", exact=True).click()
    dialog = page.get_by_role("dialog", name="Export")
    dialog.get_by_role("tab", name=tab).click()
    return dialog


def previewed(dialog):
    """The preview, once it shows what the fields do."""
    preview = dialog.locator(".export-preview")
    expect(preview).to_have_attribute("aria-busy", "false")
    return preview


def download(dialog, label):
    """The name and the content of the file that a button gives."""
    with dialog.page.expect_download() as started:
        dialog.get_by_role("button", name=f"Download {label}").click()
    return started.value.suggested_filename, started.value.path().read_bytes()
