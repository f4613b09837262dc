"""The rules of a layout with named runways, worked out here from the tables of `wakeseq rules show`."""

import json
from typing import Any

from ..case import Bench, Case

Row = dict[str, str]


class Airport:
    """For lists in our own columns, with classes. Runways count from 0."""

    def __init__(self, bench: Bench, case: Case) -> None:
        self._regime = json.loads(bench.ask("rules", "show", "--regime", case.regime, "--format", "json"))
        self._layout = self._regime["layouts"].get(case.layout, {})
        self.runways = self._layout.get("runways", [])
        self._names = [runway["name"] for runway in self.runways]
        self._pairs = {}
        for pair in self._layout.get("pairs", []):
            way = self._names.index(pair["leader"]), self._names.index(pair["follower"])
            self._pairs[way] = pair
            if pair["both_ways"]:
                self._pairs[way[::-1]] = pair

    @property
    def columns(self) -> list[str]:
        """Those in which two flights must agree to be treated alike."""
        return ["operation", "class", "runway", *self._regime["intervals"]]

    def ways(self, flight: Row) -> dict[int, int]:
        """The runways that the flight may use, each with the time at which it can be there."""
        choices = (word.partition("+") for word in flight.get("runway", "").split() or self._names)
        named = {
            self._names.index(name): int(flight["earliest"]) + int(extra or 0) for name, _, extra in choices
        }
        return {runway: ready for runway, ready in named.items() if takes(self.runways[runway], flight)}

    def gap(self, leader: Row, follower: Row, way: tuple[int, int]) -> int:
        """`way` holds the leader's runway and the follower's."""
        by_runways = self._on_one_runway if way[0] == way[1] else lambda a, b: self._across(a, b, way)
        return max(by_runways(leader, follower), self._by_intervals(leader, follower))

    def _on_one_runway(self, leader: Row, follower: Row) -> int:
        if leader["operation"] == follower["operation"]:
            rules = self._regime[leader["operation"]]
            return _look_up(rules["classes"], rules["seconds"], leader["class"], follower["class"])
        key = _transition(leader, follower)
        return int(self._layout[f"{key}_by_class"].get(leader["class"], self._layout[key]))

    def _across(self, leader: Row, follower: Row, way: tuple[int, int]) -> int:
        pair = self._pairs.get(way)
        if pair is None:
            return 0
        has_wake = pair["wake"] and leader["operation"] == follower["operation"]
        wake = self._on_one_runway(leader, follower) if has_wake else 0
        return max(wake, int(pair[_transition(leader, follower)]))

    def _by_intervals(self, leader: Row, follower: Row) -> int:
        minima = [0]
        for column, interval in self._regime["intervals"].items():
            operations = {leader["operation"], follower["operation"], interval["operation"]} - {"either"}
            first, second = leader[column], follower[column]
            if len(operations) == 1 and first and second:
                minima.append(interval["same"] if first == second else 0)
                minima.append(_look_up(interval["names"], interval["seconds"], first, second))
        return max(minima)


def takes(runway: dict[str, Any], flight: Row) -> bool:
    return flight["operation"] in runway["operations"] and flight["class"] not in runway["bars"]


def _transition(leader: Row, follower: Row) -> str:
    return f"{leader['operation']}_then_{follower['operation']}"


def _look_up(names: list[str], seconds: list[list[int]], leader: str, follower: str) -> int:
    return seconds[names.index(leader)][names.index(follower)] if {leader, follower} <= set(names) else 0
