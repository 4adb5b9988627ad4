"""The manual's examples run, its reference is complete, and its links lead somewhere."""

import inspect
import json
import re
import shlex
import tomllib
import zipfile
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import unquote

import click
import pytest
from openpyxl import Workbook

import stepmark
from stepmark import Course
from stepmark.cli import main
from stepmark.course.settings import parse_settings
from stepmark.course.settings.editing import editing_settings
from stepmark.course.settings.lms import lms_options
from stepmark.course.settings.scales import scale_of
from stepmark.course.settings.sections import Section
from stepmark.course.settings.web import web_options
from stepmark.demo import filled_form
from tests.stepmark.school import run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^ *```(\w*)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
REFERENCE = (ROOT / "docs/reference.md").read_text("utf-8")
PYTHON = (ROOT / "docs/python.md").read_text("utf-8")


def blocks(page):
    """Each block's kind and text, and the last name in backticks before it."""
    text = (ROOT / page).read_text("utf-8")
    for block in FENCE.finditer(text):
        names = re.findall(r"`([^`\n]+)`", text[: block.start()])
        yield block[1], block[2], names[-1] if names else ""


def commands(text):
    found = re.findall(r"(?:^ *|bin/)stepmark (.*)$", text.replace("\\\n", ""), re.MULTILINE)
    return [shlex.split(line, comments=True) for line in found]


def merge(document, changes):
    for key, value in changes.items():
        if isinstance(value, Mapping) and key in document:
            merge(document[key], value)
        else:
            document[key] = value


def put_in_force(folder, snippet):
    with editing_settings(Path(folder)) as document:
        merge(document, tomllib.loads(snippet))


def printed(*arguments):
    return json.loads(run(*arguments, "--json").stdout)


def answers_to(paper):
    steps = stepmark.solve(paper["task"], paper["given"]).to_dict()["steps"]
    return {step["id"]: str(step["value"]) for step in steps}


def form_of(paper, answers):
    return filled_form(Path(paper["files"]["form"]).read_bytes(), {paper["token"]: answers})


def as_lines(answers):
    return "".join(f"{id} = {value}\n" for id, value in answers.items()).encode()


def hand_in(folder):
    """What the guides' class sends, in the order that gives the numbers which they use."""
    papers = printed("issue", "course")
    if folder == "late-work":
        files = {"late.xlsx": form_of(papers[3], answers_to(papers[3]))}
    else:
        first, second, third = papers
        files = {
            "1.xlsx": form_of(first, answers_to(first) | {"N": "1234"}),
            "2.xlsx": form_of(second, answers_to(second)),
            "3 copied.xlsx": form_of(third, answers_to(second)),
            "4 unsigned.txt": as_lines({"N": "1000", "bars": "4Ø20"}),
            "5 scan.pdf": b"%PDF-1.4\n",
        }
    Path(folder).mkdir()
    for name, data in files.items():
        Path(folder, name).write_bytes(data)


def follow(page):
    """Do as the page says. Yields each command once it has run, and what it printed."""
    folder = "course"
    for kind, text, name in blocks(page):
        if kind in ("csv", "text"):
            Path(name).write_text(text, "utf-8")
        elif kind == "toml":
            put_in_force(folder, text)
        elif kind == "python":
            exec(text, {})
        for words in commands(text) if kind == "sh" else ():
            if words[0] == "grade" and words[2:] and not Path(words[2]).exists():
                hand_in(words[2])
            # Worked solutions for whole classes would take most of the time.
            result = run(*words, *["--no-solutions"] * (words[0] == "issue"))
            if words[0] in ("init", "grade"):
                folder = words[1]
            if words[0] == "init":
                put_in_force(folder, 'engine = "typst"')
            yield words, result.output


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", ["docs/guide.md", "docs/guide.uk.md"])
def test_a_guide_can_be_followed(page, scratch):
    after = {}
    for words, _output in follow(page):
        if words[0] in ("grade", "decide", "assign", "attempt", "override", "extend"):
            after.setdefault(words[0], []).append(printed("status", "course"))

    def scores(command, student):
        return [standings[student]["score"] for standings in after[command]]

    assert [one["status"] for one in after["grade"][0]] == ["marked", "marked", "held"]
    assert after["decide"][0][2]["status"] == "marked"
    assert scores("assign", 1)[0] < scores("attempt", 1)[0] == 1
    assert after["grade"][0][0]["first_error"] == "N"
    assert scores("override", 0) == [1, 1, 1]
    assert scores("override", 1) == [1, 0.85, 1]
    # 10 % once and 2 % for each of three days, until the deadline is put off.
    assert (after["grade"][1][3]["score"], *scores("extend", 3)) == (0.84, 1)
    assert [one["given"]["G"] for one in printed("issue", "evening", "--no-solutions")] == [
        800,
        1100,
        600,
    ]
    named = re.findall(r"`((?:course|project)/[^`]+)`", (ROOT / page).read_text("utf-8"))
    assert named
    assert [path for path in [*named, "marks.xlsx"] if not Path(path).exists()] == []


def test_the_guides_give_the_same_commands():
    def outline(page):
        lines = (words for _kind, text, _name in blocks(page) for words in commands(text))
        return [[w[0], *(o for o in w if o.startswith("--") and o != "--lang")] for w in lines]

    assert outline("docs/guide.md") == outline("docs/guide.uk.md")


def test_the_readme_can_be_followed(scratch):
    book = Workbook()
    book.active.append(["ПІБ", "Електронна пошта"])
    book.active.append(["Мельник Ірина", "melnyk@example.edu"])
    book.save("class.xlsx")
    lines = [words for _kind, text, _name in blocks("README.md") for words in commands(text)]
    for words in lines:
        if words[0] == "grade":
            [paper] = printed("issue", words[1], "--engine", "typst")
            with zipfile.ZipFile(words[2], "w") as archive:
                archive.writestr("work.xlsx", form_of(paper, answers_to(paper)))
        typesets = words[0] in ("demo", "issue", "grade")
        run(*words, *["--engine", "typst"] * typesets, *["--students", 1] * (words[0] == "demo"))
    assert Path("stepmark-demo/gradebook.xlsx").is_file()
    [exported] = Path("my-course/export").iterdir()
    assert re.search(r"melnyk@example\.edu,.*100", exported.read_text("utf-8-sig"))


@pytest.fixture
def course(scratch):
    Path("class.txt").write_text("Ann Adams\n", "utf-8")
    run("init", "course", "--roster", "class.txt", "--task", "rc-column", "--lang", "en")
    put_in_force("course", 'engine = "typst"')


def test_the_references_examples_run(course, capsys):
    output = {words[0]: text for words, text in follow("docs/reference.md")}
    # (750 + 150 + 1000) · 1.15, with γn = 1.
    assert json.loads(output["solve"])["steps"][0]["value"] == pytest.approx(2185)
    assert re.search(r"\bN\b.*correct", output["check"])
    assert "without γ_n" in capsys.readouterr().out
    with Course("course") as opened:
        assert len(opened.schemes["rc-column"].asked) == 6


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_on_any_page_have_the_options_shown(page):
    text = page.read_text("utf-8")
    inline = re.findall(r"`(stepmark [^`]+)`", FENCE.sub("", text))
    shown = [block[2] for block in FENCE.finditer(text)] + [" ".join(s.split()) for s in inline]
    for name, *words in (words for one in shown for words in commands(one)):
        if name.islower() and name[0] != "-":
            known = {*options_of(main.commands[name]), "--help"}
            assert {word for word in words if word.startswith("--")} <= known, name


def options_of(command):
    options = [one for one in command.params if isinstance(one, click.Option)]
    return {name for one in options for name in (*one.opts, *one.secondary_opts)}


def rows_under(heading):
    """The cells of the table rows between a heading of the reference and the next of its rank."""
    rank = len(heading.partition(" ")[0])
    section = re.split(rf"\n#{{1,{rank}}} ", REFERENCE.split(f"\n{heading}\n")[1])[0]
    lines = [line for line in section.splitlines() if line.startswith("| ")]
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines]


def test_the_reference_names_every_command_and_option():
    listed = {
        row[0].strip("`").split()[0]: set(re.findall(r"`(--[\w-]+)`", row[2]))
        for row in rows_under("## Commands")
        if len(row) == 3 and row[0].startswith("`")
    }
    assert listed == {name: options_of(command) for name, command in main.commands.items()}


def read_all(text):
    settings = parse_settings(text)
    lms_options(settings.lms)
    plain = {key: value for key, value in vars(settings).items() if not isinstance(value, Section)}
    return plain, scale_of(settings.gradebook), web_options(settings)


def test_the_reference_names_every_setting_with_its_default(monkeypatch):
    allowed, only = {}, Section.only

    def noting(section, *keys):
        allowed[section.path] = set(keys)
        return only(section, *keys)

    monkeypatch.setattr(Section, "only", noting)
    bare = "[tasks.ID.tolerances]\nstep = { percent = 1 }\n"
    defaults = read_all(bare)
    monkeypatch.setattr(Section, "only", only)
    assert all(f"`{key}`" in REFERENCE for key in allowed.pop("tasks.ID.tolerances.step"))
    allowed[""] -= {name.partition(".")[0] for name in allowed}
    everything = rows_under("## course.toml")
    for name, keys in allowed.items():
        rows = rows_under(f"### `[{name}]`") if name else everything[: len(keys) + 2]
        stated = {row[0].strip("`"): row[1] for row in rows if row[0].startswith("`")}
        assert stated.keys() == keys, name
        lines = [f"{k} = {v[1:-1]}" for k, v in stated.items() if re.fullmatch("`[^`]+`", v)]
        assert read_all("\n".join([f"[{name}]" if name else "", *lines, bare])) == defaults, name


def test_the_reference_names_every_key_of_the_json(course):
    [paper] = printed("issue", "course", "--no-solutions")
    Path("work.txt").write_bytes(as_lines({"name": "Ann Adams", "N": "2185"}))
    [standing] = printed("grade", "course", "work.txt")
    report = printed("check", "rc-column", "--variant", 1, "work.txt")
    solution = printed("solve", "rc-column", "--variant", 1)
    keys = {
        "solution": {*solution, *solution["steps"][0]},
        "report": {*report},
        "mark": {*report["steps"][0]},
        "finding": {*report["steps"][0]["diagnosis"]},
        "paper": {*paper},
        "standing": {*standing, *standing["attempts"][0]} - {*report},
        "task": {*printed("tasks", "rc-column")},
    }
    listed = {row[0]: set(re.findall(r"`(\w+)`", row[2])) for row in rows_under("## JSON")}
    assert {name: keys[name] - listed[name] for name in keys} == {name: set() for name in keys}


def test_the_manual_names_the_whole_api():
    for function in (stepmark.solve, stepmark.check, stepmark.open_task):
        parameters = inspect.signature(function).parameters.values()
        written = (
            p.name if p.default is p.empty else f"{p.name}={p.default!r}" for p in parameters
        )
        assert f"`{function.__name__}({', '.join(written)})`".replace("'", '"') in REFERENCE
    manual = REFERENCE + (ROOT / "docs/writing-a-task.md").read_text("utf-8")
    assert [name for name in stepmark.__all__ if not re.search(rf"\b{name}\b", manual)] == []


def test_the_manual_gives_each_call_on_a_course_as_it_is():
    def written(function):
        kept = [
            p.replace(annotation=p.empty, default=p.empty if p.name == "progress" else p.default)
            for p in inspect.signature(function).parameters.values()
            if p.name != "self"
        ]
        return f"{function.__name__}{inspect.Signature(kept)}".replace("'", '"')

    methods = [one for name, one in vars(Course).items() if name[0] != "_"]
    makers = [stepmark.init_course, stepmark.init_from_lms, stepmark.restore_course]
    calls = [*makers, stepmark.open_course, *methods]
    listed = re.findall(r"^\| `(\w+\(.*?\))` \|", PYTHON, re.MULTILINE)
    assert sorted(listed) == sorted(map(written, calls))
    assert [call.__name__ for call in calls if not call.__doc__] == []


def test_a_course_can_be_run_from_python_as_shown(scratch):
    assert list(follow("docs/python.md")) == []
    assert Path("course/export/gradebook.xlsx").is_file()


def prose(page):
    return FENCE.sub("", page.read_text("utf-8"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    broken = []
    for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose(page))):
        path, _, anchor = unquote(link).partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []
