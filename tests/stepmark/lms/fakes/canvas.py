"""Canvas as its source has it. No real one was at hand."""

import re

from werkzeug.utils import redirect

from tests.stepmark.lms.classroom import EMAILS, NAMES
from tests.stepmark.lms.fakes.server import TOKEN, Fake, as_json


class Canvas(Fake):
    """Users 1201 to 1205 are the class. Lists come two to a page, and jobs take one look."""

    def __init__(self, store):
        super().__init__()
        self.store, self.names, self.jobs, self.stalled = store, {}, [], False
        self.settings = {"name": "РГР 1", "points_possible": 20, "published": True}
        # The share of the maximum that late work loses, and each named grade's top percentage.
        self.late_policy, self.scheme, self.closed = None, {}, set()
        self.users = [
            {"id": id, "sortable_name": name.replace(" ", ", "), "login_id": email}
            | {"enrollments": [{"course_section_id": 3}]}
            for id, name, email in zip(range(1201, 1206), NAMES, EMAILS, strict=True)
        ]
        self.work = {
            user["id"]: {"user_id": user["id"], "score": None, "submission_comments": []}
            for user in self.users
        }

    @property
    def page(self):
        return f"{self.site}/courses/7/assignments/501"

    def submit(self, user, name, data):
        url = f"{self.site}/files/{self.store.keep(data)}?verifier=x"
        attachments = [{"display_name": name, "url": url}]
        self.work[user] |= {"submitted_at": "2026-12-21T09:51:49Z", "attachments": attachments}

    def scores(self):
        return {user: one["score"] for user, one in self.work.items() if one["score"] is not None}

    def comments(self, user):
        return self.work[user]["submission_comments"]

    def answer(self, request):
        if request.headers.get("Authorization") != f"Bearer {TOKEN}":
            errors = {"errors": [{"message": "Invalid access token."}]}
            return as_json(errors, 401, {"WWW-Authenticate": "Bearer"})
        path = request.path.removeprefix("/api/v1").removeprefix("/courses/7")
        match path.strip("/").split("/"):
            case ["assignments", "501"]:
                return as_json(self.settings)
            case ["late_policy"] if self.late_policy is not None:
                policy = {"late_submission_deduction": 100 * self.late_policy}
                return as_json(
                    {"late_policy": policy | {"late_submission_deduction_enabled": True}}
                )
            case ["sections"]:
                return self._page(request, [{"id": 3, "name": "БЦ-31"}])
            case ["users"]:
                return self._page(request, self.users)
            case ["assignments", "501", "submissions"]:
                return self._page(request, list(self.work.values()))
            case ["files", "confirm", name]:
                self.names[request.args["id"]] = name
                return as_json({"id": int(request.args["id"])})
            case ["files", id]:
                return redirect(f"{self.store.site}/{id}")
            case [*_, "comments", "files"]:
                success = f"{self.site}/api/v1/files/confirm/{request.form['name']}"
                return as_json(
                    {"upload_url": self.store.site, "upload_params": {"success": success}}
                )
            case [*_, "update_grades"]:
                self.jobs.append({"form": request.form, "workflow_state": "queued"})
                return as_json({"id": len(self.jobs), "workflow_state": "queued"})
            case ["progress", id]:
                job = self.jobs[int(id) - 1]
                before = {key: value for key, value in job.items() if key != "form"}
                if not self.stalled:
                    self.run_jobs()
                return as_json(before)
        return as_json({"errors": [{"message": "The specified resource does not exist."}]}, 404)

    def _page(self, request, items):
        page = int(request.args.get("page", 0))
        link = {"link": f'<{request.base_url}?page={page + 1}>; rel="next"'}
        return as_json(items[2 * page :][:2], headers=link if items[2 * page + 2 :] else {})

    def run_jobs(self):
        for job in (job for job in self.jobs if job["workflow_state"] == "queued"):
            form, job["workflow_state"] = job["form"], "completed"
            for user in dict.fromkeys(int(re.search(r"\d+", key)[0]) for key in form):
                if user in self.closed:  # Grading raises an error, which ends the job.
                    job |= {"workflow_state": "failed", "message": "Cannot grade this submission"}
                    break
                if user in self.work:
                    self._grade(self.work[user], form, f"grade_data[{user}]")
                else:
                    job |= {"workflow_state": "failed", "message": f"Couldn't find User {user}"}

    def _grade(self, submission, form, prefix):
        if grade := form.get(f"{prefix}[posted_grade]"):
            most = self.settings["points_possible"]
            percent = float(grade[:-1]) if grade.endswith("%") else self.scheme.get(grade)
            score = float(grade) if percent is None else most * percent / 100
            docked = most * (self.late_policy or 0) if submission.get("late") else 0
            submission |= {"score": score - docked}
            if docked:
                submission |= {"entered_score": score, "points_deducted": docked}
        if text := form.get(f"{prefix}[text_comment]"):
            ids, said = form.getlist(f"{prefix}[file_ids][]"), submission["submission_comments"]
            files = [{"display_name": self.names[id], "id": id} for id in ids]
            said.append({"id": len(said), "comment": text, "attachments": files})
