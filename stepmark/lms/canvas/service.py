"""How Canvas's REST API is spoken to: calls, pages, uploads and errors."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any
from urllib.parse import urlencode, urljoin

from solver.text import _
from stepmark.lms.remote import token_refused
from stepmark.lms.transport import Fields, LmsError, OutOfReachError, Reply, Transport


class Service:
    def __init__(self, transport: Transport) -> None:
        self._transport = transport

    def upload(self, url: str, name: str, data: bytes) -> str:
        slot = self.call("POST", url, [("name", name), ("size", str(len(data)))])
        fields = [
            (key, "" if value is None else str(value))
            for key, value in slot["upload_params"].items()
        ]
        # The file goes without the token; the confirmation that it leads to needs it.
        reply = self._transport.request(
            "POST", slot["upload_url"], fields, {"file": (name, data)}, follow=False
        )
        stored = reply.json()
        if "Location" in reply.headers and not (isinstance(stored, dict) and "id" in stored):
            return str(
                self.call("GET", urljoin(slot["upload_url"], reply.headers["Location"]))["id"]
            )
        return str(self.answer(reply)["id"])

    def all(self, url: str, query: Fields = ()) -> Iterator[Any]:
        page, seen = f"{url}?{urlencode([*query, ('per_page', '100')])}", set()
        while page and page not in seen:
            seen.add(page)
            if not self._transport.is_own(page):
                raise LmsError(
                    _(
                        "{site} points to another site for the rest of its list, and the token is "
                        "not sent there. Give --url the address that Canvas shows in the browser.",
                        site=self._transport.site,
                    )
                )
            reply = self._transport.request("GET", page, token_as="Bearer")
            yield from self.answer(reply)
            page = reply.next_page

    def call(self, method: str, url: str, fields: Fields = (), *, repeatable: bool = True) -> Any:
        return self.answer(
            self._transport.request(method, url, fields, token_as="Bearer", repeatable=repeatable)
        )

    def answer(self, reply: Reply) -> Any:
        answer = reply.json()
        if reply.status == 401 and "WWW-Authenticate" in reply.headers:
            raise OutOfReachError(token_refused(self._transport.site))
        if answer is None:
            raise self._transport.not_understood(reply)
        errors = answer.get("errors") if isinstance(answer, dict) else None
        if errors or reply.status >= 300:
            words = [error.get("message") for error in errors] if isinstance(errors, list) else []
            reason = self._transport.quote("; ".join(filter(None, words)) or errors or answer)
            raise LmsError(_("Canvas refused: {reason}", reason=reason), str(reply.status))
        return answer
