"""The table before the first turn."""

from tagfp.games.pandemic.box import Atlas, Box
from tagfp.games.pandemic.cards import Role
from tagfp.games.pandemic.infection import layer
from tagfp.games.pandemic.state import Deck, Disease, State
from tagfp.parts import Card, Chance, Hand, Pile, Position, Stream, Turn, shuffled


def set_table(box: Box, players: int, chance: Chance) -> State:
    params, atlas = box.params, box.atlas
    infections = shuffled(atlas.city_cards, chance.seed("infection deck"))
    infected = len(params.starting_cubes)
    cubes = [[0] * atlas.size for _ in atlas.colours]
    supply = [params.cubes_per_colour] * len(atlas.colours)
    for card, count in zip(infections, params.starting_cubes, strict=False):
        colour = atlas.colour_of[card.index]
        cubes[colour][card.index] = count
        supply[colour] -= count

    roles: tuple[Role | None, ...] = atlas.roles
    if params.shuffle_roles:
        roles = shuffled(roles, chance.seed("roles"))
    cards, size = shuffled(atlas.player_cards, chance.seed("deal")), params.hand_size
    hands = [Hand.face_up(seat, cards[seat * size : (seat + 1) * size]) for seat in range(players)]
    return State(
        box=box,
        chance=chance,
        position=Position(),
        turn=Turn(players, first_player(atlas, hands)),
        roles=(roles + (None,) * players)[:players],
        pawns=(atlas.start,) * players,
        stations=(atlas.start,),
        cubes=tuple([tuple(row) for row in cubes]),
        supply=tuple(supply),
        diseases=(Disease.ACTIVE,) * len(atlas.colours),
        deck=player_deck(box, cards[players * size :], chance.seed("epidemics")),
        hands=tuple(hands),
        infection_deck=layer(infections[infected:], 0),
        infection_discards=Pile.face_up(infections[:infected][::-1]),
    )


def player_deck(box: Box, cards: tuple[Card, ...], seed: int) -> Deck:
    """Even piles, the larger ones on top, with an epidemic shuffled into each."""
    count, epidemic = box.params.epidemics, (box.atlas.epidemic,)
    if count == 0:
        return (Pile.face_down(cards),) if cards else ()
    stream = Stream(seed)
    piles: list[Pile[Card]] = []
    for left in range(count, 0, -1):
        size = (len(cards) + left - 1) // left
        piles.append(Pile.face_down(stream.shuffled(cards[:size] + epidemic), holds=epidemic))
        cards = cards[size:]
    return tuple(piles)


def first_player(atlas: Atlas, hands: list[Hand[Card]]) -> int:
    """Whoever holds the most populous city; of equals, the lower seat."""
    first, most = 0, -1
    for hand in hands:
        for card in hand.cards:
            if card.index < atlas.size and atlas.populations[card.index] > most:
                first, most = hand.owner, atlas.populations[card.index]
    return first
