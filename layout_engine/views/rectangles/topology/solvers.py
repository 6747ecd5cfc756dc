"""An incremental SAT solver. It is CryptoMiniSat, but for the Pythons that it has no wheels for."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from typing import Protocol


class Solver(Protocol):
    def add(self, clause: Sequence[int]) -> None: ...

    def solve(self, assumptions: Sequence[int], conflicts: int) -> bool | None:
        """None if so many conflicts were not enough."""

    def model(self) -> Sequence[bool]:
        """After True: the value of each variable, from the first."""

    def core(self) -> Sequence[int]:
        """After False: assumptions that cannot hold together."""


class CryptoMiniSat:
    def __init__(self) -> None:
        import pycryptosat

        self._solver = pycryptosat.Solver()
        self.add = self._solver.add_clause

    def solve(self, assumptions: Sequence[int], conflicts: int) -> bool | None:
        answer: bool | None
        answer, self._values = self._solver.solve(assumptions, confl_limit=conflicts)
        return answer

    def model(self) -> Sequence[bool]:
        return self._values[1:]

    def core(self) -> Sequence[int]:
        return [-literal for literal in self._solver.get_conflict()]


class Cadical:
    def __init__(self) -> None:
        from pysat.solvers import Cadical195

        self._solver = Cadical195()
        self.add, self.core = self._solver.add_clause, self._solver.get_core
        self._aside = ThreadPoolExecutor(1)  # whose thread ends with this object

    def solve(self, assumptions: Sequence[int], conflicts: int) -> bool | None:
        """In the main thread PySAT would take Ctrl+C for itself, and jump out of the solver with
        an error of its own. From any other, Python sees it as soon as the call is over."""
        self._solver.conf_budget(conflicts)
        if threading.current_thread() is not threading.main_thread():
            return self._solver.solve_limited(assumptions)
        return self._aside.submit(self._solver.solve_limited, assumptions).result()

    def model(self) -> Sequence[bool]:
        return [literal > 0 for literal in self._solver.get_model()]


def new_solver() -> Solver:
    return CryptoMiniSat() if find_spec("pycryptosat") else Cadical()
