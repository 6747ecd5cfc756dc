"""The upload form, in a real browser."""

import json
import os
import re
from contextlib import nullcontext

import pytest
from playwright.sync_api import expect

import layout_engine
from tests.browser import viewer
from tests.browser.slow import held_back
from tests.draw.documents import minimal
from tests.readers.support import bitmap, svg

WINDOWS_FILE = (
    "sep=;\r\nMitglieder;;;\r\nName;EU;NATO;Sprachen\r\n"
    "Österreich_1990;0,0;0,0;4\r\nTürkiye_1990;0,0;1,0;3\r\n"
    "Österreich_2025;1,0;0,0;4\r\nTürkiye_2025;0,0;1,0;3\r\n"
).encode("cp1252")


@pytest.fixture
def form(page):
    page.goto("/?run=none")  # a link, so that no example is laid out first
    page.get_by_role("button", name="Upload").click()
    with held_back(page) if os.environ.get("RECTEULER_HELD_BACK") else nullcontext():
        yield page.get_by_role("dialog", name="Bring your own data")


def drop(form, zone, files):
    payloads = [
        {"name": name, "mimeType": "text/plain", "buffer": raw} for name, raw in files.items()
    ]
    form.locator(f"#upload-{zone} input[type=file]").set_input_files(payloads)


def test_windows_file_with_pictures_is_previewed_and_drawn(page, form):
    preview = form.locator("#upload-preview")
    drop(form, "file", {"Länder.csv": WINDOWS_FILE})
    expect(preview.locator(".upload-sentence")).to_contain_text("2 elements, 2 sets and 2 time")
    expect(preview.locator("tbody tr").first).to_contain_text("Österreich_1990")
    expect(preview).to_contain_text("'Sprachen' is left out")

    entries = {
        "Österreich": {"file": "at.svg", "people": 9},
        "Türkiye": {"file": "tr.png", "people": 85},
    }
    configuration = json.dumps({"settings": {"useScaling": True}, "data": entries}).encode()
    active = svg('<script>alert(1)</script><rect width="3" height="2" fill="red"/>')
    drop(
        form,
        "images",
        {"at.svg": active, "tr.png": bitmap(), "c.json": configuration, "x.gif": b"GIF89a"},
    )
    expect(preview).to_contain_text("2 pictures")
    expect(preview).to_contain_text("removed from 'at.svg'")
    expect(form.locator("#upload-pictures-text")).to_contain_text("x.gif: It is not an SVG")

    form.get_by_label("Role of Sprachen").select_option("expand")
    expect(preview).to_contain_text("4 sets")
    form.get_by_text("Layout parameters").click()
    form.get_by_label("Seed").fill("-1")
    form.get_by_role("button", name="Run").click()
    expect(form.locator("#upload-verdict")).to_contain_text("“Seed” is -1")
    form.get_by_label("Seed").fill("3")
    form.get_by_role("button", name="Run").click()

    expect(form).to_be_hidden()
    expect(viewer.text(page, "element", "Österreich")).to_have_count(2)
    expect(page.locator(f"{viewer.MODE} .stage-plot image")).to_have_count(4)
    expect(page.locator("#dataset")).to_contain_text("Länder")
    expect(viewer.open_panel(page, "Layout").get_by_label("Seed")).to_have_value("3")


def test_error_keeps_the_entries_and_the_switch_overrides_the_guess(form):
    preview, cells = form.locator("#upload-preview"), form.get_by_label("Or paste cells")
    cells.fill(faulty := "Name\tA\n<b>a</b>_1990\t1\n<b>a</b>_1995\tperhaps")
    form.get_by_label("Name", exact=True).fill("Mine")
    expect(preview).to_contain_text("Row 3, column 'A' holds 'perhaps'")
    expect(form.get_by_role("button", name="Run")).to_be_disabled()
    expect(cells).to_have_value(faulty)

    cells.fill(faulty.replace("perhaps", "0"))
    expect(preview.locator(".upload-sentence")).to_contain_text("2 timestamps")
    form.get_by_text("Form, header").click()
    (time := preview.locator("details select").nth(1)).select_option("true")
    expect(preview).to_contain_text("2 elements and 1 set")
    expect(time).to_be_visible()  # what was unfolded stays so
    expect(preview.locator("tbody .role-element").first).to_have_text("<b>a</b>_1990")
    form.get_by_role("button", name="Close").click()
    expect(form).to_be_hidden()
    form.page.get_by_role("button", name="Upload").click()
    expect(form.get_by_label("Name", exact=True)).to_have_value("Mine")
    expect(preview).to_contain_text("2 elements and 1 set")
    expect(form.get_by_role("button", name="Run")).to_be_enabled()

    drop(form, "file", {"other.csv": WINDOWS_FILE})  # other data starts from the guesses again
    expect(preview).to_contain_text("2 sets and 2 timestamps")


def test_question_is_a_choice_and_roles_and_rules_change_the_reading(page, form):
    preview, run = form.locator("#upload-preview"), form.get_by_role("button", name="Run")
    sets = preview.locator(".upload-sets li")
    long_name = "x" * 2000
    heights = {2020: (150, 175, 161), 2025: (180, 176, 162)}
    files = {
        f"class_{year}.csv": f"Name,cm\nAda,{a}\nBo,{b}\n{long_name},{c}\n".encode()
        for year, (a, b, c) in heights.items()
    }
    drop(form, "file", files)
    expect(preview).to_contain_text("Which reading do you mean?")
    expect(preview.get_by_role("alert")).to_have_count(0)
    expect(run).to_be_disabled()
    assert len(preview.inner_text()) < len(long_name)
    preview.locator(".upload-choice").first.click()
    expect(sets).to_have_text(["cm ≥ 170"])

    slider = form.get_by_label("Threshold on the histogram")
    slider.press("End")
    expect(sets).to_have_text(["cm ≥ 180"])
    expect(slider).to_be_focused()
    form.get_by_label("Name of the set").fill("Tall")
    form.get_by_label("Name of the set").press("Enter")
    expect(sets).to_have_text(["Tall"])
    form.get_by_role("button", name="Add the opposite").click()
    expect(sets).to_have_text(["Tall", "cm < 180"])
    run.click()
    expect(viewer.text(page, "element", "Ada").first).to_be_visible()
    expect(page.locator("#dataset")).to_contain_text("class")


def test_large_file_is_refused_and_a_saved_layout_opens(page, form, tmp_path):
    with (large := tmp_path / "large.csv").open("wb") as file:
        file.truncate(2**30 + 1)
    form.locator("#upload-file input[type=file]").set_input_files(large)
    expect(form.locator("#upload-preview")).to_contain_text(
        "large.csv: 1,025 MB is more than the limit"
    )

    with page.expect_download() as download:
        form.get_by_role("link", name="Matrix").click()
    assert layout_engine.read(download.value.path()).timestamps == ("1990", "2025")

    drop(form, "file", {"saved.json": json.dumps(document := minimal()).encode()})
    expect(form.locator("#upload-preview")).to_contain_text("saved layout")
    form.get_by_role("button", name="Open").click()
    element = document["frames"][0]["parts"][0]["groups"][0]["elements"][0]
    expect(viewer.text(page, "element", element).first).to_be_visible()


LIVES = "country,year,life,income\n" + "".join(
    f"{name},{year},{life + step},{income}\n"
    for step, year in enumerate((2000, 2010))
    for name, life, income in (("Aa", 60, 900), ("Bb", 74, 26000), ("Cc", 80, 41000), ("Dd", 66, 7))
)


def test_run_takes_what_the_fields_show_however_late_the_answers_come(page, form):
    sets = form.locator(".upload-sets li")
    drop(form, "file", {"t.csv": LIVES.encode()})
    form.get_by_label("Role of life").select_option("rule")
    form.get_by_label("Role of income").select_option("rule")
    expect(sets).to_have_count(2)
    life, income = form.locator(".upload-rule").all()
    with held_back(page):
        income.get_by_label("Name of the set").fill("Rich")
        threshold = income.get_by_label("Threshold", exact=True)
        threshold.fill("")
        threshold.press_sequentially("3000")
        expect(sets.last).to_have_text("Rich")  # so it has been drawn anew
        page.keyboard.type("0")
        expect(threshold).to_have_value("30000")
        life.get_by_label("Threshold", exact=True).fill("75")
        form.get_by_role("button", name="Run").click()
        expect(form).to_be_hidden()
    expect(viewer.text(page, "label", "life ≥ 75").first).to_be_visible()
    expect(viewer.text(page, "label", "Rich").first).to_be_visible()
    page.get_by_role("button", name="Upload").click()
    expect(income.locator("details input")).to_have_value("income >= 30000")


ROSTER = "Name,Surname,Club,Town,Year,incme\n" + "".join(
    f"{name},{surname},{club},{town},{year},{income}\n"
    for name, surname, club, town, year, income in (
        ("Ann", "Lee", "Owls", "Rome", 2020, 10.5),
        ("Ann", "Roy", "Foxes", "Oslo", 2020, 20.5),
        ("Bo", "Lee", "Owls", "Oslo", 2020, 30.5),
        ("Ann", "Lee", "Foxes", "Rome", 2021, 11.5),
        ("Ann", "Roy", "Foxes", "Oslo", 2021, 21.5),
        ("Bo", "Lee", "Owls", "Oslo", 2021, 31.5),
    )
)


def answer(form, question, label):
    group = form.get_by_role("group", name=question)
    button = group.locator(f".upload-answer:has(b:text-is('{label}'))")
    if not button.is_visible():
        group.locator("summary").click()
    button.click()
    expect(group.locator("[aria-pressed=true] b")).to_have_text([label])


def test_three_answers_finish_a_table_and_outlast_a_mended_header(form):
    sentence, sets = form.locator(".upload-sentence"), form.locator(".upload-sets li")
    drop(form, "file", {"t.csv": ROSTER.encode()})
    expect(form.locator(".upload-ask")).to_have_count(3)
    answer(form, "Who or what?", "Name")
    answer(form, "Belongs to what?", "Club")
    answer(form, "When?", "Year")
    expect(sentence).to_contain_text(re.compile(r": 2 \w+, 2 sets and 2 timestamps"))
    form.get_by_role("group", name="Who or what?").get_by_label("Add Surname").click()
    expect(sentence).to_contain_text(re.compile(r": 3 \w+, 2 sets and 2 timestamps"))

    form.get_by_label("Role of incme").select_option("rule")
    expect(sets).to_have_count(3)
    drop(form, "file", {"t.csv": ROSTER.replace("incme", "income").encode()})
    expect(form.locator(".upload-notices")).to_contain_text("what this file lacks: the rule “incme")
    expect(sentence).to_contain_text(re.compile(r": 3 \w+, 2 sets and 2 timestamps"))
    expect(form.get_by_role("button", name="Run")).to_be_enabled()
