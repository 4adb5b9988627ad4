"""The five students of the sample files, on the joist task with its five equal steps."""

import csv
import io
import zipfile
from pathlib import Path

from pypdf import PdfReader

from stepmark.demo import filled_form
from tests.grader.files.builders import SAMPLES
from tests.stepmark.school import School, right_answers

OLENA, MARIANA, ANDRII, IVAN, IVAN_TOO = EMAILS = [
    f"{login}@example.org"
    for login in ("o.kovalenko", "m.lukianenko", "a.hnatiuk", "i.shevchuk", "i.shevchuk2")
]
NAMES = ["Коваленко Олена", "Лук’яненко Мар'яна", "Гнатюк-Їжакевич Андрій", *["Шевчук Іван"] * 2]


def sample(name):
    own = Path(__file__).with_name("samples") / name
    return own if own.exists() else SAMPLES / name


def table(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def text_of(pdf):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(pdf)).pages).split())


class Classroom(School):
    def issue(self):
        self.papers = {one["email"]: one for one in self.json("issue")}
        return self

    def lines(self, who, *steps, **how):
        answers = right_answers(self.papers[who]["given"], **how)
        return "\n".join(f"{id} = {answers[id]}" for id in steps or answers).encode()

    def filled(self, who, **how):
        paper = self.papers[who]
        blank = Path(paper["files"]["form"]).read_bytes()
        return filled_form(blank, {paper["token"]: right_answers(paper["given"], **how)})

    def zip(self, entries, name="all.zip"):
        with zipfile.ZipFile(self.home / name, "w") as archive:
            for entry, data in entries.items():
                archive.writestr(entry, data)
        return self.home / name

    def hand_in(self):
        """80 with a slip in M, 100, a classmate's form, nothing, and 60 with two steps missing."""
        entries = {
            f"{OLENA}.xlsx": self.filled(OLENA, divisor=10),
            f"{MARIANA}.txt": self.lines(MARIANA),
            "Гнатюк-Їжакевич Андрій_1_assignsubmission_file/a.xlsx": self.filled(MARIANA),
            f"{IVAN_TOO}.txt": self.lines(IVAN_TOO, "M", "V", "W"),
        }
        self.run("grade", self.zip(entries))
        return self

    def override(self, who, points):
        self.run("override", who, "--score", points, "--reason", "σ < R & <b>defended</b>")

    def owners(self):
        """The names of each student's files."""
        return {
            one["email"]: [attempt["file"].rpartition("/")[2] for attempt in one["attempts"]]
            for one in self.json("status")
            if one["attempts"]
        }

    def points(self):
        scores = {one["email"]: one["score"] for one in self.json("status")}
        return {who: round(100 * score) for who, score in scores.items() if score is not None}

    def export(self, target, source=None, *options):
        source = ("--from", source) if source else ()
        return self.run("export", "--to", target, *source, *options).output

    def exported(self, name):
        return table((self.folder / "export" / name).read_bytes())

    def edited(self, name, *replacements):
        text = sample(name).read_text("utf-8-sig")
        for old, new in replacements:
            assert old in text
            text = text.replace(old, new)
        return self.file("edited.csv", text)
