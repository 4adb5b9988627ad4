"""Moodle, as a real one (4.4dev of 2023-11-24) answered and behaved.

Each answer is a recorded one from `moodle-answers.json` with this class's state put into it, and
`test_the_fake_saves_as_the_real_moodle_did` holds `save` to `moodle-saves.json`.
"""

import json
from collections import defaultdict

from werkzeug.wrappers import Response

from tests.stepmark.lms.classroom import EMAILS, NAMES, sample
from tests.stepmark.lms.fakes.server import HANDED_IN, TOKEN, Fake, as_json

_RECORDED = sample("moodle-answers.json").read_text("utf-8")


def recorded(name, *path):
    found = json.loads(_RECORDED)[name]
    for key in path:
        found = found[key]
    return found


class Moodle(Fake):
    """Users 4 to 8 are the class, and 3 is the teacher.

    `submissions`, `grades`, `comments` and `feedback` are of each user's latest attempt.
    """

    def __init__(self):
        super().__init__()
        self.users = [
            {"id": id, "fullname": name, "email": email, "groups": [{"name": "БЦ-31"}]}
            for id, name, email in zip(range(4, 9), NAMES, EMAILS, strict=True)
        ]
        self.module = recorded("module", "cm") | {"id": 12, "course": 2, "instance": 1}
        self.settings = recorded("assignments", "courses", 0, "assignments", 0)
        self.settings |= {"id": 1, "cmid": 12, "duedate": 0, "attemptreopenmethod": "none"}
        self.plugins, self.overridden, self.submissions = ["comments", "file"], set(), []
        self.grades, self.comments, self.states = {}, {}, {}
        self.feedback, self.drafts = defaultdict(dict), defaultdict(dict)
        self.earlier, self.extensions, self.overrides = defaultdict(list), {}, {}
        self.unconfirmed, self.barred, self.filtered, self.hidden = set(), set(), set(), set()
        self.forbidden, self.has_rubric = set(), False
        # The gradebook's grade, where it is not the latest attempt's.
        self._book = {}

    @property
    def page(self):
        return f"{self.site}/lms/mod/assign/view.php?id=12"

    def submit(self, user, files=None, text="", status="submitted", time=HANDED_IN):
        row = recorded("submissions", "assignments", 0, "submissions", 0)
        row["plugins"][0]["fileareas"][0]["files"] = self._listed(files or {})
        row["plugins"].append({"type": "onlinetext", "editorfields": [{"text": text}]})
        row |= {"userid": user, "status": status, "timemodified": time}
        self.submissions[:] = [one for one in self.submissions if one["userid"] != user]
        self.submissions.append(row | {"attemptnumber": len(self.earlier[user])})

    def reopen(self, user):
        self._book[user] = self.gradebook(user)
        kept = (
            self.grades.pop(user, None),
            self.comments.pop(user, ""),
            self.feedback.pop(user, {}),
        )
        names = ("submission", "grade", "comment", "files")
        self.earlier[user].append(dict(zip(names, (self._row(user), *kept), strict=True)))
        self.submit(user, status="reopened")

    def use_rubric(self, method="rubric"):
        self.has_rubric = True
        if "advancedgrading" in self.module:
            self.module["advancedgrading"][0]["method"] = method

    def attempts(self, user):
        """Each attempt's grade."""
        grades = [*(one["grade"] for one in self.earlier[user]), self.grades.get(user)]
        return [None if grade == -1 else grade for grade in grades]

    def gradebook(self, user):
        return self._book.get(user, self.attempts(user)[-1])

    def save(self, user, grade, attempt, comment, files=None):
        if self.has_rubric:
            grade = -1
        if 0 <= attempt < len(self.earlier[user]):
            old = self.earlier[user][attempt]
            old |= {"grade": grade, "comment": comment, "files": files or old["files"]}
            return
        self.comments[user], self.feedback[user] = comment, files or self.feedback[user]
        most = self.settings["grade"]
        if user in self.overridden or grade > (most if most > 0 else 99):
            return
        self.grades[user] = grade
        self._book.pop(user, None)
        if self.settings["markingworkflow"] and self.states.get(user) != "released":
            self._book[user] = None
        shown, method = self.gradebook(user), self.settings["attemptreopenmethod"]
        fails = shown is not None and shown < float(
            self.module.get("gradepass", "0").replace(",", ".")
        )
        # "automatic" came in 4.5, and is from that source.
        is_due = method == "automatic" or (method == "untilpass" and fails)
        if is_due and len(self.earlier[user]) + 1 != self.settings["maxattempts"]:
            self.reopen(user)

    def _row(self, user):
        if not any(one["userid"] == user for one in self.submissions):
            return {"attemptnumber": 0, "status": "new", "timemodified": HANDED_IN}
        return next(one for one in self.submissions if one["userid"] == user)

    def _listed(self, files):
        url = f"{self.site}/lms/webservice/pluginfile.php/"
        shape = recorded("status", "lastattempt", "submission", "plugins", 0, "fileareas", 0)
        listed = [
            shape["files"][0]
            | {"filename": name, "fileurl": url + self.keep(data)}
            | {"timemodified": HANDED_IN - len(files) + place}
            for place, (name, data) in enumerate(files.items())
        ]
        # They were uploaded in the order given, and Moodle lists them by name.
        return sorted(listed, key=lambda file: file["filename"])

    def _feedback(self, comment, files):
        comments, _offline, file = plugins = recorded("status", "feedback", "plugins")
        comments["editorfields"][0]["text"] = comment
        file["fileareas"][0]["files"] = self._listed(files)
        return plugins

    def answer(self, request):
        form, script = request.form, request.path.removeprefix("/lms/")
        if script == "login/token.php":
            known = (form["username"], form["password"]) == ("teacher", "pass word")
            refusal = {"error": "Invalid login", "errorcode": "invalidlogin"}
            return as_json({"token": TOKEN} if known else refusal)
        if form.get("wstoken" if script.endswith("server.php") else "token") != TOKEN:
            return as_json({"exception": "moodle_exception", "errorcode": "invalidtoken"})
        if script == "webservice/upload.php":
            area, file = int(form["itemid"]) or len(self.drafts) + 1, request.files["file"]
            self.drafts[area][file.filename] = file.read()
            return as_json([{"itemid": area}])
        if "pluginfile" in script:
            return Response(self.files[script.rpartition("/")[2]])
        assert form["moodlewsrestformat"] == "json"
        return as_json(getattr(self, form["wsfunction"])(form))

    def core_webservice_get_site_info(self, form):
        return {"functions": [{"name": name} for name in dir(self) if name not in self.forbidden]}

    def core_course_get_course_module(self, form):
        assert form["cmid"] == "12"
        return {"cm": self.module, "warnings": []}

    def mod_assign_get_assignments(self, form):
        configs = [
            one
            for one in self.settings["configs"]
            if one["subtype"] == "assignsubmission" or one["plugin"] in self.plugins
        ]
        other = self.settings | {"id": 12, "cmid": 1, "name": "Another", "grade": 5}
        return {"courses": [{"assignments": [other, self.settings | {"configs": configs}]}]}

    def core_enrol_get_enrolled_users(self, form):
        options = {form[k]: form[k.replace("name", "value")] for k in form if k.endswith("[name]")}
        staff = [] if "withcapability" in options else [{"id": 3, "fullname": "Ганна Викладач"}]
        return (staff + self.users)[int(options["limitfrom"]) :][: int(options["limitnumber"])]

    def mod_assign_get_submissions(self, form):
        assert form["assignmentids[0]"] == "1"
        return {"assignments": [{"submissions": self.submissions}], "warnings": []}

    def mod_assign_list_participants(self, form):
        admitted = (user["id"] for user in self.users if user["id"] not in self.barred)
        return [recorded("participants", 0) | {"id": id} for id in admitted]

    def mod_assign_get_participant(self, form):
        user = int(form["userid"])
        if user in self.filtered:
            return recorded("participant, filtered out")
        due = self.overrides.get(user, self.settings["duedate"])
        return recorded("participant") | {"id": user, "duedate": due}

    def mod_assign_get_grades(self, form):
        shape = recorded("grades", "assignments", 0, "grades", 0)
        grades = [shape | {"userid": u, "grade": f"{g:.5f}"} for u, g in self.grades.items()]
        none = {"assignments": [], "warnings": [{"warningcode": "3"}]}
        return {"assignments": [{"grades": grades}]} if grades else none

    def mod_assign_get_user_flags(self, form):
        flags = [
            recorded("flags", "assignments", 0, "userflags", 0)
            | {"userid": user, "workflowstate": self.states.get(user, "")}
            | {"extensionduedate": self.extensions.get(user, 0)}
            for user in {*self.states, *self.extensions}
        ]
        return {"assignments": [{"userflags": flags}]}

    def gradereport_user_get_grade_items(self, form):
        user, answer = int(form["userid"]), recorded("gradebook")
        answer["usergrades"][0]["gradeitems"][0] |= {
            "cmid": 12,
            "graderaw": self.gradebook(user),
            "gradeishidden": user in self.hidden,
            "gradeisoverridden": user in self.overridden,
        }
        return answer

    def mod_assign_get_submission_status(self, form):
        user, answer = int(form["userid"]), recorded("status")
        if user in self.unconfirmed:
            return recorded("status of an unconfirmed account")
        answer["lastattempt"]["submission"] = self._row(user)
        (shape,), previous = answer.pop("previousattempts"), []
        for number, old in enumerate(self.earlier[user]):
            previous.append({"attemptnumber": number, "submission": old["submission"]})
            if old["grade"] is not None:
                previous[-1]["grade"] = shape["grade"] | {"grade": f"{old['grade']:.5f}"}
                previous[-1]["feedbackplugins"] = self._feedback(old["comment"], old["files"])
        answer["feedback"]["plugins"] = self._feedback(
            self.comments.get(user, ""), self.feedback[user]
        )
        if self.settings["markingworkflow"] and self.states.get(user) != "released":
            del answer["feedback"]
        return answer | ({"previousattempts": previous[::-1]} if previous else {})

    def mod_assign_save_grade(self, form):
        user, area = int(form["userid"]), form.get("plugindata[files_filemanager]")
        assert {form["addattempt"], form["applytoall"]} == {"0"}
        self.states[user] = form["workflowstate"]
        comment = form["plugindata[assignfeedbackcomments_editor][text]"]
        files = self.drafts[int(area)] if area else None
        self.save(user, float(form["grade"]), int(form["attemptnumber"]), comment, files)
