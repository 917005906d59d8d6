"""Scores and legal moves, against a flood fill of the whole map that shares no code with them."""

from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

import tagfp
from tagfp.games.carcassonne.actions import Claim, Lay
from tagfp.parts import Stream

STEPS = [(0, 1), (1, 0), (0, -1), (-1, 0)]


class Referee:
    """A segment is (x, y, mark), with the marks of the data file and "+" for a monastery."""

    def __init__(self, start, players):
        self.tiles, self.meeples, self.scores = {(0, 0): start}, {}, [0] * players

    def flood(self, segment):
        """The segments of a feature, and whether it is finished."""
        found, finished = [segment], True
        for x, y, mark in found:
            for side, (dx, dy) in enumerate(STEPS):
                for at in [at for at, m in enumerate(self.tiles[x, y].marks[side]) if m == mark]:
                    if (x + dx, y + dy) not in self.tiles:
                        finished = False
                        continue
                    met = (x + dx, y + dy, self.tiles[x + dx, y + dy].marks[side - 2][::-1][at])
                    if met not in found:
                        found.append(met)
        return frozenset(found), finished

    def cities_beside(self, x, y, field):
        rim = "".join(self.tiles[x, y].marks) * 2
        return [(x, y, m) for m in rim if m.isupper() and (m + field in rim or field + m in rim)]

    def worth(self, segment):
        """The points of a feature, and whether it is paid before the end."""
        x, y, mark = segment
        feature, finished = self.flood(segment)
        tiles = len({(x, y) for x, y, _ in feature})
        if mark == "+":
            count = sum(abs(x - a) < 2 and abs(y - b) < 2 for a, b in self.tiles)
            return count, count == 9
        if mark.isdigit():
            return tiles, finished
        if mark.isupper():
            pennants = sum(self.tiles[x, y].pennants.count(m) for x, y, m in feature)
            return (tiles + pennants) * (2 if finished else 1), finished
        cities = {city for part in feature for city in self.cities_beside(*part)}
        return 3 * sum(finished for _, finished in set(map(self.flood, cities))), False

    def score(self, at_end):
        for segment in list(self.meeples):
            if segment in self.meeples and (at_end or not segment[2].islower()):
                points, due = self.worth(segment)
                if due or at_end:
                    feature = self.flood(segment)[0]
                    counts = Counter(self.meeples.pop(s) for s in feature if s in self.meeples)
                    for seat in counts:
                        self.scores[seat] += points * (counts[seat] == max(counts.values()))

    def placements(self, faces):
        def kind(side):
            return "road" if len(side) == 3 else "city" if side.isupper() else "field"

        cells = {(x + dx, y + dy) for x, y in self.tiles for dx, dy in STEPS} - set(self.tiles)
        return {
            Lay(x, y, rotation)
            for x, y in cells
            for rotation, face in enumerate(faces)
            if all(
                kind(face.marks[side]) == kind(self.tiles[x + dx, y + dy].marks[side - 2])
                for side, (dx, dy) in enumerate(STEPS)
                if (x + dx, y + dy) in self.tiles
            )
        }

    def free_features(self, cell):
        face = self.tiles[cell]
        marks = set("".join(face.marks) + "+" * face.monastery)
        features = {self.flood((*cell, mark))[0] for mark in marks}
        return [feature for feature in features if feature.isdisjoint(self.meeples)]

    def segment(self, cell, claim):
        rim = "".join(side.center(3) for side in self.tiles[cell].marks)
        return (*cell, "+" if claim.port is None else rim[claim.port])


@settings(max_examples=20)
@given(st.integers(2, 5), st.integers(0, 999), st.sampled_from([3, 7, 20]), st.booleans())
def test_scores_and_moves_agree_with_a_flood_fill(players, seed, meeples, skilful):
    game = tagfp.load("carcassonne", players, meeples=meeples)
    state, stream, faces = game.setup(seed), Stream(seed), game.box.faces
    referee = Referee(faces[game.params.tiles.value.start][0], players)
    while actions := game.actions(state):
        seat, action = game.player(state), stream.choice(actions)
        # Random play finishes few features.
        if skilful and stream.below(2):
            shares = list(game.prior(state, actions))
            action = actions[shares.index(max(shares))]
        before, state = state, game.step(state, action)
        if isinstance(action, Lay):
            assert set(actions) == referee.placements(faces[before.drawn])
            cell = action.x, action.y
            referee.tiles[cell] = faces[before.drawn][action.rotation]
            continue
        has_meeple = list(referee.meeples.values()).count(seat) < meeples
        offered = [referee.flood(referee.segment(cell, claim))[0] for claim in actions[1:]]
        assert Counter(offered) == Counter(referee.free_features(cell) if has_meeple else [])
        if isinstance(action, Claim):
            referee.meeples[referee.segment(cell, action)] = seat
        referee.score(at_end=game.outcome(state) is not None)
        assert list(state.scores) == referee.scores
