"""Filling the pages in `templates/web`, in the reader's language."""

from __future__ import annotations

import io
import re
from datetime import tzinfo
from pathlib import Path

from flask import Flask, g, render_template, request, send_file
from markupsafe import Markup, escape
from werkzeug import Response

import templates
from generator.documents.feedback import STATUSES
from generator.documents.writer import sentence
from generator.model.document import Block, Document, Line, Section
from generator.renderers.html import body_html, line_html
from solver.text import Message, _
from stepmark.course.settings.dates import moment_text
from stepmark.notes.record import message_of
from stepmark.reporting.user_language import user_language
from stepmark.web.access import csrf_token
from stepmark.web.site import site
from templates.language import LANGUAGES, Language

PAGES = Path(templates.__file__).parent / "web"
LANGUAGE_NAMES = {"uk": "Українська", "ru": "Русский", "en": "English"}
_SCRIPT = re.compile(r"(?<=[^\s_])([_^])(?:\(([^()]+)\)|([-−]?[^\W_]+(?:[,.][^\W_]+)*))")
_COOKIE, _YEAR = "stepmark-language", 365 * 86400


def language() -> Language:
    """The reader's own choice, else the course's, else the browser's."""
    course = site().last_course
    wishes = (
        request.args.get("lang"),
        request.cookies.get(_COOKIE),
        course.language.code if course else request.accept_languages.best_match(LANGUAGES),
    )
    code = next((wish for wish in wishes if wish and wish in LANGUAGES), None)
    return Language(code or user_language(), "web")


def zone() -> tzinfo | None:
    course = site().last_course
    return course.settings.zone if course else None


def page(template: str, /, **values: object) -> str:
    g.language = language()
    return render_template(f"{template}.html", language=g.language, **values)


def download(name: str, data: bytes) -> Response:
    name = "".join(char for char in name.rpartition("/")[2] if char.isprintable()) or "file"
    # A submitted file is never shown by the browser, whatever it claims to be.
    return send_file(io.BytesIO(data), "application/octet-stream", True, name)


def line(spans: Line) -> Markup:
    return Markup(line_html(spans))


def indexed(text: str) -> Markup:
    """A line of a note, with its `_` and `^` set as indices and powers."""

    def script(found: re.Match[str]) -> str:
        tag = "sub" if found[1] == "_" else "sup"
        return f"<{tag}>{found[2] or found[3]}</{tag}>"

    return Markup(_SCRIPT.sub(script, str(escape(text))))


def blocks(*parts: Block) -> Markup:
    return Markup(body_html(Document("", "", (Section("", parts),))))


def install(app: Flask) -> None:
    jinja = app.jinja_env
    jinja.trim_blocks = jinja.lstrip_blocks = True
    jinja.finalize = lambda value: g.language.text(value) if isinstance(value, Message) else value
    jinja.globals.update(_=_, csrf_token=csrf_token, statuses=STATUSES, languages=LANGUAGE_NAMES)
    jinja.filters.update(
        line=line,
        indexed=indexed,
        sentence=sentence,
        moment=lambda moment: moment_text(moment, g.language, zone()),
        said=lambda said: message_of(said, g.language.code),
        percent=lambda share: g.language.percent(share),
    )
    app.after_request(_remember_language)


def _remember_language(response: Response) -> Response:
    if (code := request.args.get("lang")) in LANGUAGES:
        response.set_cookie(_COOKIE, code, max_age=_YEAR, samesite="Lax")
    return response
