"""Damage, fatigue, conditions, attribute tests, defeat and healing."""

from typing import Final

from tagfp import Notice
from tagfp.games.descent.actions import NO_ONE, Act, Verb
from tagfp.games.descent.box import OVERLORD
from tagfp.games.descent.content import Attribute, Condition, Face, Terrain
from tagfp.games.descent.state import Ending, Figure, Phase, State, occupants, stands, with_figure
from tagfp.parts import Die, Floor, Pile, Stream, evolve

DRAWS: Final = Notice("draw", "the overlord draws {card}", cover="the overlord draws a card")
RESHUFFLES: Final = Notice("reshuffle", "the overlord's discards are shuffled into a new deck")
SUFFERS: Final = Notice("damage", "{figure} takes {damage} damage")
TIRES: Final = Notice("fatigue", "{figure} takes {fatigue} fatigue")
AFFLICTED: Final = Notice("condition", "{figure} is {condition}")
TESTS: Final = Notice("test", "{figure} rolls {shields} against {attribute} {value} and {result}")
DEFEATED: Final = Notice("defeat", "{figure} is defeated")
KNOCKED_OUT: Final = Notice("knock-out", "{figure} is knocked out")
HEALS: Final = Notice("heal", "{figure} loses {damage} damage and {fatigue} fatigue")
RISES: Final = Notice("rise", "{figure} is back on {space}")


def draw(state: State, count: int) -> State:
    """The overlord draws, as far as the cards and any limit on the hand allow."""
    params = state.box.params
    chance, deck, hand, discards = state.chance, state.deck, state.hand, state.discards
    for _ in range(count):
        if deck.size + discards.size == 0 or 0 < params.hand_limit <= hand.size:
            break
        if deck.size == 0:
            RESHUFFLES.tell()
            seed, chance = chance.next("reshuffle")
            deck, discards = deck.restocked(discards.cards, seed), Pile.face_up()
        if params.open_hand:
            DRAWS.tell(deck.top)
        else:
            DRAWS.whisper(OVERLORD, deck.top)
        deck, hand = deck.deal(hand)
    return evolve(state, chance=chance, deck=deck, hand=hand, discards=discards)


def throw(state: State, dice: tuple[Die, ...], purpose: str) -> tuple[tuple[Face, ...], State]:
    seed, chance = state.chance.next(purpose)
    stream = Stream(seed)
    return tuple([stream.choice(die.faces) for die in dice]), evolve(state, chance=chance)


def passes(state: State, number: int, attribute: Attribute) -> tuple[bool, State]:
    """An attribute test, which a monster always fails."""
    box = state.box
    if number >= box.heroes:
        return False, state
    faces, state = throw(state, box.content.test_dice, "test")
    shields, value = (
        sum([face.shields for face in faces]),
        box.profiles[number].attributes[attribute],
    )
    passed = shields <= value
    TESTS.tell(box.names[number], shields, attribute, value, "passes" if passed else "fails")
    return passed, state


def hurt(state: State, number: int, damage: int) -> State:
    box, figure = state.box, state.figures[number]
    if damage <= 0 or not stands(figure):
        return state
    SUFFERS.tell(box.names[number], damage)
    if figure.damage + damage >= box.health[number]:
        return defeat(state, number)
    return with_figure(state, number, evolve(figure, damage=figure.damage + damage))


def tire(state: State, number: int, fatigue: int) -> State:
    """Fatigue beyond Stamina, of which a monster has none, becomes damage."""
    figure = state.figures[number]
    taken = min(fatigue, state.box.profiles[number].stamina - figure.fatigue)
    if taken > 0:
        TIRES.tell(state.box.names[number], taken)
        state = with_figure(state, number, evolve(figure, fatigue=figure.fatigue + taken))
    return hurt(state, number, fatigue - taken)


def afflict(state: State, number: int, condition: Condition) -> State:
    figure = state.figures[number]
    if condition in figure.conditions or not stands(figure):
        return state
    AFFLICTED.tell(state.box.names[number], condition)
    if condition is Condition.IMMOBILIZED and number == state.active:
        state = evolve(state, points=0)
    conditions = tuple([c for c in Condition if c is condition or c in figure.conditions])
    return with_figure(state, number, evolve(figure, conditions=conditions))


def relieve(state: State, number: int, condition: Condition) -> State:
    figure = state.figures[number]
    if condition not in figure.conditions:
        return state
    conditions = tuple([other for other in figure.conditions if other is not condition])
    return with_figure(state, number, evolve(figure, conditions=conditions))


def defeat(state: State, number: int) -> State:
    box, figure = state.box, state.figures[number]
    if number >= box.heroes:
        DEFEATED.tell(box.names[number])
        state = with_figure(state, number, Figure((), box.health[number]))
        return evolve(state, ending=Ending.LEADER) if number == box.leader else state
    KNOCKED_OUT.tell(box.names[number])
    spaces = figure.spaces
    if box.terrain[spaces[0]] is Terrain.LAVA:
        spaces = tuple(nearest_empty(state, spaces[0], True)[:1]) or spaces
    token = Figure(spaces, box.health[number], box.profiles[number].stamina, True, (), figure.spent)
    state = evolve(with_figure(state, number, token), knock_outs=state.knock_outs + 1)
    if box.quest.rout and not any([stands(hero) for hero in state.figures[: box.heroes]]):
        return evolve(state, ending=Ending.ROUT)
    return draw(state, box.params.cards_per_knock_out)


def nearest_empty(state: State, space: int, shun_lava: bool = False) -> list[int]:
    box, standing = state.box, occupants(state)
    distances = box.floor.distances(space, closed=state.closed)
    free = [
        other
        for other, distance in enumerate(distances)
        if distance < Floor.FAR
        and standing[other] == Floor.VACANT
        and not (shun_lava and box.terrain[other] is Terrain.LAVA)
    ]
    least = min([Floor.FAR] + [distances[other] for other in free])
    return [other for other in free if distances[other] == least]


def heal(state: State, number: int, damage: int, fatigue: int) -> State:
    """Any healing puts a hero back, and on a space of their choice if theirs is taken."""
    figure = state.figures[number]
    damage, fatigue = min(damage, figure.damage), min(fatigue, figure.fatigue)
    spaces = nearest_empty(state, figure.spaces[0]) if figure.down else []
    if figure.down and len(spaces) == 0:
        damage = 0
    HEALS.tell(state.box.names[number], damage, fatigue)
    healed = evolve(figure, damage=figure.damage - damage, fatigue=figure.fatigue - fatigue)
    state = with_figure(state, number, healed)
    if not figure.down or damage == 0:
        return state
    if len(spaces) == 1:
        return rise(state, number, spaces[0])
    turn = state.turn.ask((state.box.seat_of(number),))
    return evolve(state, phase=Phase.RETURN, pending=Act(Verb.RETURN, NO_ONE, number), turn=turn)


def rise(state: State, hero: int, space: int) -> State:
    RISES.tell(state.box.names[hero], state.box.places[space])
    return with_figure(state, hero, evolve(state.figures[hero], spaces=(space,), down=False))


def revive(state: State, hero: int) -> State:
    """Standing up is the same roll as being revived."""
    box = state.box
    faces, state = throw(state, (box.content.healing_die,) * box.params.revive_dice, "heal")
    return heal(state, hero, sum([f.damage for f in faces]), sum([f.surges for f in faces]))
