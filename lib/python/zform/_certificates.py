"""Certificates, and the verifier that replays them. It shares no code with the solvers."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _arrays, _native
from ._models import Blocks
from ._results import Record, Result
from ._running import Path, finish, path_of, text


class Certificate:
    """A problem with claims about it. Its text, which may be long, is made only on demand."""

    def __init__(self, source: str | _native.Certificate) -> None:
        """`source` is the JSON text. Only `verify` says whether it proves anything."""
        self._source: str | _native.Certificate = (
            source if isinstance(source, _native.Certificate) else text(source, "source"))
        self._kinds: list[str] | None = None

    @property
    def kinds(self) -> list[str]:
        """The kind of each claim, such as "solution"."""
        if isinstance(self._source, _native.Certificate):
            return self._source.kinds()
        if self._kinds is None:
            self._kinds = [claim["kind"] for claim in json.loads(self._source)["claims"]]
        return list(self._kinds)

    def json(self) -> str:
        """The text, as `str` gives it too."""
        return self._source if isinstance(self._source, str) else finish(self._source.json())

    def save(self, path: Path) -> None:
        """Writes the file for `cert-verify`, whole or not at all. A name in .gz is gzipped."""
        finish(_native.save(self._source, path_of(path)))

    def __str__(self) -> str:
        return self.json()

    def __repr__(self) -> str:
        try:
            return f"<Certificate: {', '.join(self.kinds)}>"
        except (ValueError, LookupError, TypeError):
            return "<Certificate: unreadable>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Certificate):
            return NotImplemented
        return self.json() == other.json()

    def __getstate__(self) -> dict[str, Any]:
        own = isinstance(self._source, _native.Certificate)
        return {"_source": self.json(), "_kinds": self.kinds if own else self._kinds}


@dataclass(frozen=True, kw_only=True, repr=False)
class Report(Record):
    """What `verify` found. It is true only if every claim is proven."""

    #: "verified", "rejected", "unreadable" or "declined".
    status: str
    #: Unless it is verified: the first condition that failed.
    reason: str | None = None
    #: What the certificate is about, and what it chose where the problem's file leaves that open.
    subject: str | None = None
    choices: dict[str, str] = field(default_factory=dict)
    #: The kind of each claim, and what they prove in words.
    claims: list[str] = field(default_factory=list)
    statements: list[str] = field(default_factory=list)
    #: What was proven, as in `cert-verify --json`: a number is a text, and an index counts from 1.
    answer: dict[str, Any] = field(default_factory=dict, repr=False)

    @property
    def verified(self) -> bool:
        """Whether every claim is proven."""
        return self.status == "verified"

    def __bool__(self) -> bool:
        return self.verified


def _source_of(certificate: object) -> tuple[_native.Certificate | str | bytes, bool]:
    """The certificate, its text or its path; and whether it is a path."""
    if isinstance(certificate, Certificate):
        return certificate._source, False
    if isinstance(certificate, Mapping):
        return json.dumps(certificate), False
    if isinstance(certificate, bytes):
        return certificate, False
    if isinstance(certificate, str) and certificate.lstrip()[:1] in ("{", "[", ""):
        return text(certificate, "certificate"), False
    if isinstance(certificate, (str, os.PathLike)):
        return path_of(certificate, "certificate"), True
    raise TypeError("certificate: a Certificate, its text or its path is needed, not a "
                    + type(certificate).__name__)


def verify(certificate: Certificate | Result | Path | Mapping[str, Any] | None, *,
           problem: Path | None = None, q: Path | None = None, blocks: Blocks = None,
           labels: Path | None = None, state_rewards: Path | None = None,
           transition_rewards: Path | None = None, require: str | Iterable[str] = (),
           budget: int | None = None, threads: int = 0) -> Report:
    """Replays a certificate in exact arithmetic, as `cert-verify` does.

    It takes a result, its certificate, the JSON as text, bytes or a dict, or the path of a file.
    Of a result it reads only the certificate, and `answer` has what that proves.
    A bad or missing certificate gives a false report, and no exception.

    With `problem`, the certificate must be about that file: .blk, Matrix Market, DRN or .tra. The
    next five keywords complete it. `require` names kinds of claim that must be among those proven.
    `budget` is the number of bases that enumerations may visit, by default 2²⁸.
    """
    if isinstance(certificate, Result):
        certificate = certificate.certificate
    if certificate is None:
        return Report(status="unreadable", reason="there is no certificate")
    files = {"problem": problem, "q": q, "labels": labels, "state_rewards": state_rewards,
             "transition_rewards": transition_rewards}
    sizes = [] if blocks is None else blocks if isinstance(blocks, Iterable) else [blocks]
    kinds = [require] if isinstance(require, str) else require
    answer = json.loads(finish(_native.verify(
        *_source_of(certificate),
        [b"" if path is None else path_of(path, f"`{name}`") for name, path in files.items()],
        ",".join(map(str, _arrays.counts(sizes, "blocks"))),
        [text(kind, "`require`") for kind in kinds],
        None if budget is None else _arrays.count(budget, "`budget`", 0, 2**64 - 1),
        _arrays.count(threads, "`threads`", 0, 1024))))
    del answer["file"], answer["verified"]
    own = ("status", "reason", "subject", "choices", "claims", "statements")
    return Report(**{key: answer.pop(key) for key in own if key in answer}, answer=answer)
