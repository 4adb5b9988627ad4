"""The teacher's and the student's way through the pages, in Chromium against a real server."""

import os
import shutil
import zipfile
from contextlib import contextmanager
from pathlib import Path
from random import Random
from urllib.parse import urlsplit

import pytest

from grader.simulation import simulated_answers
from stepmark import Course
from stepmark.course.settings.editing import editing_settings
from stepmark.web.benchmark import serving
from tests.stepmark.school import ANN, pdf_text
from tests.stepmark.web.visitors import PASSWORD

if os.environ.get("CI"):
    from playwright import sync_api
else:
    sync_api = pytest.importorskip("playwright.sync_api")

pytestmark = pytest.mark.needs("chromium")
expect = sync_api.expect
expect.set_options(timeout=60_000)


@contextmanager
def browsing(address, width):
    """Fails if any page has a script error, is too wide, or asks another host for anything."""
    faults = []
    with sync_api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        context = browser.new_context(viewport={"width": width, "height": 800}, locale="en")
        context.set_default_timeout(60_000)
        hosts = set()
        context.on("request", lambda request: hosts.add(urlsplit(request.url).netloc))
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", lambda m: "Content Security" in m.text and faults.append(m.text))
        yield context
        browser.close()
    assert (faults, hosts) == ([], {urlsplit(address).netloc})


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("link", name=name).click()
    return Path(download.value.path())


def test_a_teacher_goes_from_an_empty_folder_to_moodles_file(tmp_path):
    folder, roster, packed = tmp_path / "course", tmp_path / "class.csv", tmp_path / "moodle.zip"
    roster.write_text("Name,Email\nAnn Adams,ann@example.org\nBob Brown,bob@example.org\n")
    with serving(folder) as address, browsing(address, 1280) as context:
        page = context.new_page()
        page.goto(address)
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_label("The same again").fill(PASSWORD)
        press(page, "Continue")

        page.get_by_label("Class list").set_input_files(roster)
        press(page, "Read the list")
        expect(page.get_by_role("cell", name="bob@example.org")).to_be_visible()
        press(page, "Use this list")
        card = page.locator("article", has=page.locator("[value=rc-column]"))
        with context.expect_page() as opened:
            card.get_by_role("link").click()
        expect(opened.value.get_by_text("Method of calculation")).to_be_visible()
        opened.value.close()
        card.get_by_role("checkbox").check()
        press(page, "Use the ticked tasks")

        page.get_by_label("Course name").fill("Concrete structures")
        page.get_by_label("Tolerance, %").fill("2")
        page.get_by_label("Day", exact=True).first.fill("2090-01-20")
        press(page, "Save the settings")
        page.wait_for_url("**/sheets")
        with editing_settings(folder) as settings:
            settings["engine"] = "typst"
        press(page, "Issue the sheets")
        sheets = pdf_text(downloaded(page, "All the sheets"))
        assert all(text in sheets for text in ("Concrete structures", "Bob Brown", "2090-01-20"))

        with Course(folder) as course, zipfile.ZipFile(packed, "w") as archive:
            names = [f"{ANN}_11_assignsubmission_file/work.txt", "nameless.txt"]
            for name, paper in zip(names, course.store.papers(), strict=True):
                scheme, solution = course.schemes[paper.task], course.solution(paper)
                answers = simulated_answers(scheme, solution, Random(1))
                answers |= {"tie_d": "1"} if ANN in name else {}
                archive.writestr(name, "\n".join(f"{k} = {v}" for k, v in answers.items()))
        page.get_by_role("link", name="Submissions").click()
        page.get_by_label("Students' files").set_input_files(packed)
        press(page, "Add and mark")
        page.get_by_role("combobox", name="Student").select_option("2")
        press(page, "Give it to this student")
        page.get_by_role("link", name="See the results").click()
        expect(page.get_by_role("row", name="Bob Brown")).to_contain_text("100 %")
        expect(page.get_by_role("cell", name="wrong")).to_have_text("×")

        page.get_by_role("link", name=ANN).click()
        page.locator("#step-tie_d").get_by_role("button", name="Override").click()
        page.locator(":popover-open").get_by_label("Reason").fill("A slip of the pen")
        page.keyboard.press("Enter")
        expect(page.get_by_text("Score: 100 %")).to_be_visible()
        page.get_by_role("link", name="Export").click()
        page.locator("button[value=moodle]").click()
        marks = downloaded(page, ".csv").read_text("utf-8-sig")
        assert "100" in next(row for row in marks.splitlines() if "ann@example.org" in row)


def test_the_formulas_follow_the_part_that_is_being_answered(served):
    with serving(served.folder) as address, browsing(address, 1280) as context:
        page = context.new_page()
        page.set_viewport_size({"width": 1280, "height": 300})
        page.goto(address.rstrip("/") + served.student(ANN).link)
        pane = page.get_by_role("region", name="Method")
        page.get_by_label("Stress").focus()
        below = pane.get_by_role("heading", name="2. Section").bounding_box()["y"]
        assert 0 <= below - pane.bounding_box()["y"] < 30


def test_a_student_answers_by_keyboard_on_a_phone(served):
    served.online(attempts=2)
    link, slipped = served.student(ANN).link, served.answers(ANN, divisor=10)
    with serving(served.folder) as address, browsing(address, 360) as context:
        page = context.new_page()
        page.goto(address.rstrip("/") + link)
        expect(page.get_by_role("cell", name="18 kN/m")).to_be_visible()
        page.get_by_label("Moment").focus()
        page.keyboard.type("64800 N*m\n54 or 55\n")
        expect(page.get_by_text("Read as 64.8 kN·m")).to_be_visible()
        expect(page.get_by_label("Shear force")).to_have_attribute("aria-invalid", "true")
        assert fits(page)

        context.set_offline(True)
        page.keyboard.type(f"{slipped['W']}\n")
        expect(page.get_by_text("Not saved yet")).to_be_visible()
        page.close()
        context.set_offline(False)
        page = context.new_page()
        page.goto(address.rstrip("/") + link)
        expect(page.get_by_label("Moment")).to_have_value("64800 N*m")
        expect(page.get_by_text("Read as 270 cm³")).to_be_visible()

        page.get_by_label("Profile").focus()
        page.keyboard.type(slipped["profile"])
        page.keyboard.press("Tab")
        page.keyboard.type(f"{slipped['sigma']}\n")
        expect(page.get_by_role("alert")).to_contain_text("No attempt has been used")
        page.get_by_role("link", name="Mend it").press("Enter")
        page.get_by_label("Shear force").fill("54")
        page.get_by_role("button", name="Review and hand in").press("Enter")
        expect(page.get_by_text("Nothing is handed in")).to_be_visible()
        assert fits(page) and served.stored() == []
        page.get_by_role("button", name="Hand in").press("Enter")
        expect(page.get_by_text("Score: 80 %")).to_be_visible()
        expect(page.get_by_text("Attempts left: 1")).to_be_visible()
        assert fits(page)

        page.get_by_role("link", name="Method").click()
        expect(page.locator("math mfrac").first).to_be_visible()
        page.get_by_role("link", name="Українська").click()
        page.get_by_role("link", name="Завдання", exact=True).click()
        page.get_by_label("Заповнений бланк").set_input_files(served.form(ANN))
        press(page, "Надіслати й переглянути")
        press(page, "Здати роботу")
        expect(page.get_by_text("Оцінка: 100 %")).to_be_visible()
        expect(page.get_by_text("Спроб не залишилося.")).to_be_visible()
    assert served.scores()[ANN] == 1
