"""Places for the nodes of a simple graph, without a crossing if it is planar. No chance enters."""

from __future__ import annotations

import cmath
import importlib
import itertools
import math
from typing import Sequence

from .._native.calls import warn

Edge = tuple[int, int]
_WORK = 2_000_000
_MOST_STARTS = 12
_CLEARANCE = 0.15
"""How far a node stays from other edges, where an edge has about the length 1."""


def layout(nodes: int, edges: Sequence[Edge]) -> list[complex]:
    distances = _distances(nodes, edges)
    first = _relaxed(distances, 0)
    if nodes >= 3 and len(edges) > 3 * nodes - 6 or _is_plane(first, edges):
        return first
    starts = range(1, min(_MOST_STARTS, _WORK // (60 * nodes ** 2)))
    others = (_relaxed(distances, start) for start in starts)
    return (next((places for places in others if _is_plane(places, edges)), [])
            or _from_embedding(distances, edges) or first)


def distance_to_segment(point: complex, a: complex, b: complex) -> float:
    along = ((point - a) / (b - a)).real if a != b else 0
    return abs(point - a - min(1, max(0, along)) * (b - a))


def _distances(nodes: int, edges: Sequence[Edge]) -> list[list[int]]:
    neighbours: list[list[int]] = [[] for _ in range(nodes)]
    for a, b in edges:
        neighbours[a].append(b)
        neighbours[b].append(a)
    rows = []
    for start in range(nodes):
        reached, queue = {start: 0}, [start]
        for node in queue:
            fresh = [other for other in neighbours[node] if other not in reached]
            reached.update(dict.fromkeys(fresh, reached[node] + 1))
            queue += fresh
        rows.append([reached.get(node, math.isqrt(nodes) + 1) for node in range(nodes)])
    return rows


def _relaxed(distances: list[list[int]], start: int) -> list[complex]:
    """Each pair in turn moves towards its distance in the graph, by ever smaller steps."""
    nodes = len(distances)
    golden = math.pi * (3 - math.sqrt(5))
    places = [cmath.rect(math.sqrt(i + 1), golden * i * (1 + start)) for i in range(nodes)]
    pairs = list(itertools.combinations(range(nodes), 2))
    rounds = max(3, min(60, _WORK // nodes ** 2))
    largest = max(1, *(max(row) for row in distances)) ** 2
    for k in range(rounds):
        step = largest * (0.03 / largest) ** (k / (rounds - 1))
        for i, j in sorted(pairs, key=lambda pair: (pair[0] * 7919 + pair[1] * 104_729)
                           * (k + 1 + 61 * start) % 1009):
            apart = places[i] - places[j] or 1e-3
            move = min(1, step / distances[i][j] ** 2) * (1 - distances[i][j] / abs(apart)) / 2
            places[i], places[j] = places[i] - move * apart, places[j] + move * apart
    return places


def _clash(places: Sequence[complex], first: Edge, second: Edge, clearance: float) -> bool:
    """Whether two edges cross, or an end of one comes close to the other."""
    def separates(edge: Edge, other: Edge) -> bool:
        a, b = (places[i] for i in edge)
        left, right = (((places[i] - a) * (b - a).conjugate()).imag for i in other)
        return left * right < 0 and not {*edge} & {*other}

    return separates(first, second) and separates(second, first) or any(
        distance_to_segment(places[i], places[edge[0]], places[edge[1]]) < clearance
        for edge, other in ((first, second), (second, first)) for i in other if i not in edge)


def _is_plane(places: Sequence[complex], edges: Sequence[Edge]) -> bool:
    return not any(_clash(places, *pair, _CLEARANCE) for pair in itertools.combinations(edges, 2))


def _from_embedding(distances: list[list[int]], edges: Sequence[Edge]) -> list[complex] | None:
    """From a plane drawing, each node moves towards its best place while nothing crosses."""
    try:
        networkx = importlib.import_module("networkx")
    except ImportError:
        warn("Edges cross in this picture. If the graph is planar, install networkx to avoid that.")
        return None
    nodes, graph = len(distances), networkx.Graph(list(edges))
    graph.add_nodes_from(range(nodes))
    is_planar, embedding = networkx.check_planarity(graph)
    if not is_planar:
        return None
    grid = networkx.combinatorial_embedding_to_pos(embedding)
    # On this grid no node is nearer to an edge than the clearance.
    places = [complex(*grid[i]) * 3 * nodes * _CLEARANCE for i in range(nodes)]
    rounds = min(200, _WORK // (10 * nodes * len(edges)))
    for k, i in itertools.product(range(rounds), range(nodes)):
        pulls = [(1 / d ** 2, p + d * (places[i] - p) / (abs(places[i] - p) or 1))
                 for d, p in zip(distances[i], places) if d]
        old = places[i]
        move = sum(w * p for w, p in pulls) / sum(w for w, _ in pulls) - old
        for share in (1, 0.3, 0.1, 0):
            places[i] = old + share * move
            if not share or not any(_clash(places, own, other, _CLEARANCE) for own in edges
                                    if i in own for other in edges if other != own):
                break
    return places
