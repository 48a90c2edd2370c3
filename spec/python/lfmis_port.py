"""A port of the dynamic LFMIS algorithm, following spec/README.md.

It processes the earliest queued vertex first (the policy "min"), and speaks
the port protocol:

    lfmis conform --stages -- python3 spec/python/lfmis_port.py
"""

from __future__ import annotations

import gc
import heapq
import json
import sys
from collections import defaultdict
from typing import Any, Callable, Iterable

Edge = tuple[int, int]
Observer = Callable[[str, list[int]], None]  # a stage's kind, and who it took

# A vertex's sets are keyed by place: these two, or an in-bag's number.
HIGHER = -1
LOWER = -2

# The signs of the queue's entries.
PLUS = 0
MINUS = 1


def bag_of(time: int) -> int:
    return (time + 1).bit_length() - 1


class Graph:
    """Elimination times, and the edges oriented by them, in rank space."""

    def __init__(self, n: int, edges: set[Edge]) -> None:
        self.work = 0  # in the specification's units
        self.time = list(range(n))
        for u, v in sorted(edges):  # u's own time is final by now
            if self.marked(u):
                self.time[v] = min(self.time[v], u)
        self.bag = [bag_of(time) for time in self.time]
        self.sets: list[dict[int, set[int]]]
        self.sets = [defaultdict(set) for _ in range(n)]
        for u, v in edges:
            self.link(u, v)

    def marked(self, v: int) -> bool:
        return self.time[v] == v

    def places(self, u: int, v: int) -> tuple[int, int]:
        """Where u stores v, and where v stores u."""
        time_u = self.time[u]
        time_v = self.time[v]
        points_at_v = time_u < time_v or (time_u == time_v and u < v)
        if points_at_v:
            return HIGHER if v > u else LOWER, self.bag[u]
        return self.bag[v], HIGHER if u > v else LOWER

    def stored(self, v: int, place: int) -> list[int]:
        """A copy, since retiming a vertex moves it between sets."""
        neighbours = list(self.sets[v].get(place, ()))
        self.work += len(neighbours)
        return neighbours

    def has(self, u: int, v: int) -> bool:
        return v in self.sets[u].get(self.places(u, v)[0], ())

    def link(self, u: int, v: int) -> None:
        at_u, at_v = self.places(u, v)
        self.sets[u][at_u].add(v)
        self.sets[v][at_v].add(u)
        self.work += 2

    def unlink(self, u: int, v: int) -> None:
        at_u, at_v = self.places(u, v)
        self.sets[u][at_u].remove(v)
        self.sets[v][at_v].remove(u)
        self.work += 2

    def retime(self, v: int, time: int) -> None:
        affected = self.stored(v, HIGHER) + self.stored(v, LOWER)
        if time < self.time[v]:
            first = bag_of(time)
            for bag, neighbours in self.sets[v].items():
                if bag >= first:
                    affected += neighbours
                    self.work += len(neighbours)
        self.work += 2 * len(affected)
        old = [self.places(v, w) for w in affected]
        self.time[v] = time
        self.bag[v] = bag_of(time)
        for w, (was_at_v, was_at_w) in zip(affected, old):
            at_v, at_w = self.places(v, w)
            if at_v != was_at_v:
                self.sets[v][was_at_v].remove(w)
                self.sets[v][at_v].add(w)
            if at_w != was_at_w:
                self.sets[w][was_at_w].remove(v)
                self.sets[w][at_w].add(v)


class Engine:
    """Keeps the LFMIS under batches, in rank space."""

    def __init__(self, n: int, edges: set[Edge]) -> None:
        self.graph = Graph(n, edges)
        self.announced = [self.graph.marked(v) for v in range(n)]
        self.queued: set[tuple[int, int]] = set()
        self.heap: list[tuple[int, int]] = []
        self.flipped: set[int] = set()  # whose announcement has changed

    def apply(
        self, insert: set[Edge], delete: set[Edge], observe: Observer
    ) -> None:
        inserted = [e for e in insert - delete if not self.graph.has(*e)]
        deleted = [e for e in delete if self.graph.has(*e)]
        self.flipped = set()
        self.graph.work = len(inserted) + len(deleted)
        self.seed(inserted, deleted)
        observe("seeding", [])
        while self.heap:
            u, sign = heapq.heappop(self.heap)
            self.queued.remove((u, sign))
            self.graph.work += 1
            if sign == PLUS:
                self.lowering_stage(u)
            else:
                self.raising_stage(u)
            observe("lowering" if sign == PLUS else "raising", [u])

    def seed(self, inserted: list[Edge], deleted: list[Edge]) -> None:
        for u, v in inserted:
            self.graph.link(u, v)
        for u, v in deleted:
            self.graph.unlink(u, v)
        # Sorted, so that each vertex gets its earliest offer first.
        offers = sorted((v, u) for u, v in inserted if self.announced[u])
        self.lower_times(offers)
        self.raise_times([v for u, v in deleted if self.graph.time[v] == u])

    def lowering_stage(self, u: int) -> None:
        if self.graph.marked(u):
            self.announce(u, True)
            self.lower_times([(v, u) for v in self.graph.stored(u, HIGHER)])

    def raising_stage(self, u: int) -> None:
        if not self.graph.marked(u):
            self.announce(u, False)
            later = self.graph.stored(u, HIGHER)
            self.raise_times([v for v in later if self.graph.time[v] == u])

    def announce(self, u: int, marked: bool) -> None:
        if self.announced[u] != marked:
            self.announced[u] = marked
            self.flipped ^= {u}

    def lower_times(self, offers: Iterable[Edge]) -> None:
        for v, u in offers:
            if u < self.graph.time[v]:
                if self.graph.marked(v):  # the paper wrongly tests announced
                    self.enqueue(v, MINUS)
                self.graph.retime(v, u)

    def raise_times(self, orphans: list[int]) -> None:
        replacements = [self.find_replacement(v) for v in orphans]
        for v, u in zip(orphans, replacements):
            self.graph.retime(v, u)
            if u == v:
                self.enqueue(v, PLUS)

    def find_replacement(self, v: int) -> int:
        earlier = self.graph.stored(v, LOWER)
        return min(filter(self.graph.marked, earlier), default=v)

    def enqueue(self, v: int, sign: int) -> None:
        self.graph.work += 1
        if (v, sign) not in self.queued:
            self.queued.add((v, sign))
            heapq.heappush(self.heap, (v, sign))


class Port:
    """Translates between the protocol's vertices and the engine's ranks."""

    def __init__(self, request: dict[str, Any]) -> None:
        self.order = request["order"]
        self.traced = request.get("stages", False)
        self.deltas = request.get("deltas", False)
        self.rank = [0] * len(self.order)
        for rank, v in enumerate(self.order):
            self.rank[v] = rank
        self.engine = Engine(len(self.order), self.ranked(request["edges"]))

    def ranked(self, edges: list[list[int]]) -> set[Edge]:
        result = set()
        n = len(self.rank)
        for u, v in edges:
            if not (0 <= u < n and 0 <= v < n):
                raise ValueError(f"vertex out of range in {u}-{v}")
            if u == v:
                raise ValueError(f"self-loop at {u}")
            a = self.rank[u]
            b = self.rank[v]
            result.add((a, b) if a < b else (b, a))
        return result

    def apply(self, request: dict[str, Any]) -> dict[str, Any]:
        try:
            insert = self.ranked(request["insert"])
            delete = self.ranked(request["delete"])
        except ValueError as error:
            return {"error": str(error)}
        stages = []

        def observe(kind: str, taken: list[int]) -> None:
            if self.traced:
                stages.append(self.stage(kind, taken))

        self.engine.apply(insert, delete, observe)
        reply = self.delta() if self.deltas else self.reply()
        if self.traced:
            reply["stages"] = stages
        return reply

    def reply(self) -> dict[str, Any]:
        eliminators = self.eliminators()
        members = [v for v, u in enumerate(eliminators) if u == v]
        return {"members": members, "eliminators": eliminators}

    def delta(self) -> dict[str, Any]:
        graph = self.engine.graph
        flipped = self.engine.flipped
        return {
            "joined": [self.order[v] for v in flipped if graph.marked(v)],
            "left": [self.order[v] for v in flipped if not graph.marked(v)],
            "work": graph.work,
        }

    def eliminators(self) -> list[int]:
        time = self.engine.graph.time
        return [self.order[time[rank]] for rank in self.rank]

    def stage(self, kind: str, taken: list[int]) -> dict[str, Any]:
        order = self.order
        queued = self.engine.queued
        names = {HIGHER: "higher", LOWER: "lower"}
        return {
            "kind": kind,
            "taken": [order[v] for v in taken],
            "eliminators": self.eliminators(),
            "plus": [order[v] for v, sign in queued if sign == PLUS],
            "minus": [order[v] for v, sign in queued if sign == MINUS],
            "stored": [
                (order[v], order[w], names.get(place, place))
                for v, sets in enumerate(self.engine.graph.sets)
                for place, neighbours in sets.items()
                for w in neighbours
            ],
        }


def main() -> None:
    gc.disable()  # nothing here makes a cycle, and looking for one is slow
    port = Port({"order": [], "edges": []})
    for line in sys.stdin:
        request = json.loads(line)
        if request["op"] == "init":
            port = Port(request)
            reply = port.reply()
        else:
            reply = port.apply(request)
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
