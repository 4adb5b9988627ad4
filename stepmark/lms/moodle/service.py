"""How Moodle's web services are spoken to: calls, files and the errors that come as HTTP 200."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from solver.text import _
from stepmark.lms.remote import token_refused
from stepmark.lms.transport import LmsError, OutOfReachError, Reply, Transport

_NO_JSON = object()
_TOO_LARGE = ("upload_error_ini_size", "fileoversized", "userquotalimit", "missingparam")


def sign_in(transport: Transport, username: str, password: str) -> str:
    """The token that Moodle's mobile app would get."""
    fields = {"username": username, "password": password, "service": "moodle_mobile_app"}
    url = f"{transport.site}/login/token.php"
    # Each further try of a wrong password would count towards locking the account.
    reply = transport.request("POST", url, list(fields.items()), repeatable=False, follow=False)
    answer = Service(transport).answer(reply)
    if not isinstance(answer, dict) or "token" not in answer:
        raise transport.not_understood(reply)
    return str(answer["token"])


class Service:
    def __init__(self, transport: Transport) -> None:
        self._transport = transport
        self._functions: set[str] | None = None

    def greet(self) -> None:
        functions = self.call("core_webservice_get_site_info")["functions"]
        self._functions = {function["name"] for function in functions}

    def allows(self, function: str) -> bool:
        return self._functions is None or function in self._functions

    def call(self, function: str, **arguments: object) -> Any:
        site = self._transport.site
        if not self.allows(function):
            raise OutOfReachError(
                _(
                    "The token may not use {function}. Ask the administrator of {site} to allow "
                    "it, or use stepmark export.",
                    function=function,
                    site=site,
                )
            )
        # Texts come as they are stored, so that a comment can be sent back unharmed.
        manner = {"wsfunction": function, "moodlewsrestformat": "json"}
        manner |= {"moodlewssettingraw": "1", "moodlewssettingfileurl": "0"}
        fields = [pair for item in (manner | arguments).items() for pair in _fields(*item)]
        url = f"{site}/webservice/rest/server.php"
        reply = self._transport.request("POST", url, fields, token_as="wstoken", follow=False)
        return self.answer(reply)

    def download(self, url: str) -> bytes:
        """By POST, which keeps the token out of the address and so out of the server's log."""
        method = "POST" if self._transport.is_own(url) else "GET"
        reply = self._transport.request(method, url, token_as="token")
        failure = reply.json() if reply.body.lstrip().startswith(b"{") else None
        if isinstance(failure, dict) and "errorcode" in failure:
            raise self.refusal(failure)
        if reply.status != 200:
            raise self._transport.not_understood(reply)
        return reply.body

    def upload(self, files: Mapping[str, bytes]) -> int:
        """Into a new draft area, whose number comes back. A name may begin with folders."""
        area, url = 0, f"{self._transport.site}/webservice/upload.php"
        for path, data in files.items():
            folder, slash, name = path.rpartition("/")
            fields = [("itemid", str(area)), ("filepath", f"/{folder}{slash}")]
            reply = self._transport.request(
                "POST", url, fields, {"file": (name, data)}, token_as="token"
            )
            try:
                (stored,) = self.answer(reply)
                if stored.get("error"):
                    raise self.refusal(stored)
            except LmsError as error:
                # A request over PHP's limit loses all its fields, and Moodle misses the token.
                if error.code in _TOO_LARGE or reply.status == 413:
                    raise LmsError(_("{file} is larger than Moodle accepts.", file=name)) from None
                raise
            area = stored["itemid"]
        return area

    def answer(self, reply: Reply) -> Any:
        answer = reply.json(_NO_JSON)
        if isinstance(answer, dict) and answer.keys() & {"errorcode", "exception", "error"}:
            raise self.refusal(answer)
        if answer is _NO_JSON or reply.status != 200:
            raise self._transport.not_understood(reply)
        return answer

    def refusal(self, error: Mapping[str, Any]) -> LmsError:
        quote = self._transport.quote
        code = quote(error.get("errorcode") or error.get("errortype") or error.get("warningcode"))
        if code == "invalidtoken":
            return OutOfReachError(token_refused(self._transport.site), code)
        reason = quote(error.get("message") or error.get("error"))
        return LmsError(_("Moodle refused ({code}): {reason}", code=code, reason=reason), code)


def _fields(name: str, value: object) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _fields(f"{name}[{key}]", item)
    else:
        yield name, str(int(value) if isinstance(value, bool) else value)
