"""What the fake servers share."""

import json
import re

from werkzeug.utils import redirect
from werkzeug.wrappers import Response

TOKEN = "7~5ecret0token"
HANDED_IN = 1797846709  # 2026-12-21 09:51:49 UTC


def as_json(value, status=200, headers=None):
    return Response(json.dumps(value), status, headers, mimetype="application/json")


class Fake:
    def __init__(self):
        self.heard, self.files, self._mishaps = [], {}, []

    def mishap(self, pattern, reply, times=1):
        """`reply` answers requests that fit. A function is given the usual answer to make."""
        self._mishaps += [(pattern, reply)] * times

    def receive(self, request):
        said = f"{request.method} {request.url} {dict(request.headers)} {request.form.to_dict()}"
        self.heard.append(said)
        for pattern, reply in self._mishaps:
            if re.search(pattern, said):
                self._mishaps.remove((pattern, reply))
                return reply if isinstance(reply, Response) else reply(lambda: self.answer(request))
        return self.answer(request)

    def count(self, pattern):
        return sum(bool(re.search(pattern, said)) for said in self.heard)

    def keep(self, data):
        self.files[str(len(self.files) + 1)] = data
        return str(len(self.files))


class FileStore(Fake):
    """Another host, which must never hear the token."""

    def answer(self, request):
        if request.method == "GET":
            return Response(self.files[request.path.rpartition("/")[2]])
        id = self.keep(request.files["file"].read())
        return redirect(f"{request.form['success']}?id={id}", 303)
