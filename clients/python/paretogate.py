"""Lets ParetoGate run an optimiser that is written in Python. Copy this file beside yours; it needs only Python 3.8.

    import random, paretogate

    def search(run):
        rng = random.Random(run.seed)
        while run.remaining:
            run.evaluate([[v.at(rng.random()) for v in run.variables] for _ in range(100)])

    paretogate.serve(search)

Print what you like: it goes to standard error, whose end is shown if a run fails.
"""

import json
import math
import os
import stat
import sys
from collections import namedtuple
from collections.abc import Mapping

__all__ = ["Answer", "Finished", "Run", "Variable", "serve"]

PROTOCOL = 1


class Finished(BaseException):
    """Raised by Run.evaluate once nothing remains, to end a loop that you do not control. It is as though search returned None."""


class Answer(namedtuple("Answer", "f g violation failed")):
    """The values at one point.

    f          the objectives, all to be minimised
    g          the inequalities, met when at most 0, and then the equalities, met when within Run.tolerance of 0
    violation  the sum of what the constraints are missed by: 0 if the point is feasible
    failed     whether the evaluation failed, and then f, g and violation are infinite
    """

    __slots__ = ()


class Variable:
    """One variable of the problem.

    kind          "real", "integer", "binary", "listed" (numbers, in order) or "choice" (texts, with no order)
    lower, upper  the least and the greatest value; None for a choice
    log           whether a real variable is best searched by its logarithm
    values        all that a binary, listed or choice variable takes; otherwise None
    """

    def __init__(self, declared):
        self.name = declared["name"]
        self.kind = "choice" if "choices" in declared else "listed" if "values" in declared else declared.get("type", "real")
        self.log = declared.get("scale") == "log"
        self.values = [0, 1] if self.kind == "binary" else declared.get("choices", declared.get("values"))
        self.lower = self.upper = None
        if self.kind == "real":
            self.lower, self.upper = float(declared["lower"]), float(declared["upper"])
        elif self.kind == "integer":
            self.lower, self.upper = declared["lower"], declared["upper"]
        elif self.kind != "choice":
            self.lower, self.upper = self.values[0], self.values[-1]

    def at(self, share):
        """The value that lies a share of the way, from 0 to 1, through all that it takes. Uniform shares give fair draws."""
        if self.values is not None:
            last = len(self.values) - 1
            return self.values[min(max(int(share * len(self.values)), 0), last)]
        lower, upper = self.lower, self.upper
        if self.kind == "integer":
            value = lower + int(share * (upper - lower + 1))
        elif self.log:
            value = lower * (upper / lower) ** share
        else:
            value = (1 - share) * lower + share * upper
        return lower if value < lower else upper if value > upper else value  # Several times as quick as min and max.

    def __repr__(self):
        return f"Variable({self.name!r}, {self.kind}, {self.values or [self.lower, self.upper]})"


class Run:
    """One search.

    seed                                  seed every generator with it, at the start of each run
    evaluations, remaining                the budget, and what is left of it
    variables                             a list of Variable
    objectives, inequalities, equalities  how many there are of each
    tolerance                             how far from 0 an equality may be
    options                               those of the optimiser's file, as the study or the command line changed them
    starts, aspirations                   the user's starting points and wished-for objectives; mostly empty
    """

    def __init__(self, opening, channel):
        self._channel = channel
        self.seed = opening["seed"]
        self.evaluations = self.remaining = opening["evaluations"]
        self.variables = [Variable(declared) for declared in opening["variables"]]
        self.objectives = opening["objectives"]
        self.inequalities = opening["inequalities"]
        self.equalities = opening["equalities"]
        self.tolerance = opening.get("tolerance", 0.0)
        self.options = opening["options"]
        self.starts = opening.get("starts", [])
        self.aspirations = opening.get("aspirations", [])

    def evaluate(self, points):
        """Returns an Answer for each point, or for the first few if the budget runs out.

        A point is a list, a tuple or a numpy row with a value for each variable, or a dict of them by name.
        """
        if not self.remaining:
            raise Finished
        self._channel.send({"evaluate": self._rows(points)})
        reply = self._channel.receive()
        if reply is None:
            sys.exit("ParetoGate ended in the middle of a run.")
        self.remaining = reply["remaining"]
        return [self._answer(f, g) for f, g in zip(reply["f"], reply["g"])]

    def _rows(self, points):
        return [[point[v.name] for v in self.variables] if isinstance(point, Mapping) else point for point in points]

    def _answer(self, f, g):
        if f is None:
            return Answer([math.inf] * self.objectives, [math.inf] * (self.inequalities + self.equalities), math.inf, True)
        if not g:
            return Answer(list(map(float, f)), g, 0.0, False)
        misses = g[: self.inequalities] + [abs(h) - self.tolerance for h in g[self.inequalities :]]
        return Answer(list(map(float, f)), list(map(float, g)), float(sum(miss for miss in misses if miss > 0)), False)


def serve(search):
    """Calls search(run) for each run, until ParetoGate has no more.

    It returns the evaluated points that are its result, or None for the non-dominated set of all that it evaluated.
    """
    if _channel is None and os.isatty(0):
        sys.exit("This is an optimiser for ParetoGate to start, as in: paretogate solve --algorithm FILE.json --problem zdt1")
    channel = _channel or _Channel()
    for opening in iter(channel.receive, None):
        if opening.get("protocol") != PROTOCOL:
            sys.exit(f"This paretogate.py speaks protocol {PROTOCOL}, not {opening.get('protocol')}. Copy a newer one.")
        run = Run(opening, channel)
        try:
            points = search(run)
            result = None if points is None else run._rows(points)
        except Finished:
            result = None
        channel.send({"result": result})


class _Channel:
    """Takes standard input and output for the protocol alone, out of reach of print, input, C libraries and child processes."""

    def __init__(self):
        self._input = os.fdopen(os.dup(0), "rb")
        self._output = os.fdopen(os.dup(1), "wb")
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)
        os.dup2(2, 1)
        sys.stdout = sys.stderr

    def send(self, message):
        # The first line end closes any line that was left open before this module was imported.
        self._output.write(b"\n" + json.dumps(message, separators=(",", ":"), default=_plain).encode() + b"\n")
        self._output.flush()

    def receive(self):
        line = self._input.readline()
        return json.loads(line) if line else None


def _plain(value):
    """What JSON can write of a numpy array or number, or of any other sequence."""
    return value.tolist() if hasattr(value, "tolist") else list(value)


def _is_piped():
    try:
        return all(stat.S_ISFIFO(os.fstat(descriptor).st_mode) for descriptor in (0, 1))
    except OSError:
        return False


# Under ParetoGate the streams are taken at once, since later imports may print. Elsewhere, as in a unit test, importing does nothing.
_channel = _Channel() if _is_piped() else None
