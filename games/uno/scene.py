"""The table as one seat sees it."""

from functools import partial

import attrs

from tagfp import Action, View
from tagfp.games.uno.actions import Draw, Name, Play
from tagfp.games.uno.cards import Card, Colour, Face
from tagfp.games.uno.params import Settings
from tagfp.games.uno.rounds import is_over
from tagfp.games.uno.state import Phase, State
from tagfp.ui.scene import Panel, Piece, Row, Scene, Track, pieces_of

FACES = {
    Face.SKIP: ("", "skip", "The next player misses a turn"),
    Face.REVERSE: ("", "reverse", "Play changes direction"),
    Face.DRAW_TWO: ("+{two}", "cards", "The next player draws {two} and misses a turn"),
    Face.WILD: ("", "wild", "Name the colour"),
    Face.WILD_DRAW_FOUR: ("+{four}", "wild", "Name the colour; the next player draws {four}"),
}


def piece(params: Settings, card: Card) -> Piece:
    colour = "black" if card.colour is Colour.WILD else str(card.colour)
    texts = FACES.get(card.face, (str(card.face), "", ""))
    symbol, icon, effect = (
        text.format(two=params.draw_two_cards, four=params.draw_four_cards) for text in texts
    )
    return Piece(str(card), colour, effect, symbol=symbol, icon=icon)


def held(params: Settings, place: str, card: Card) -> Piece:
    return attrs.evolve(piece(params, card), key=f"{place}/{card}")


def swatch(colour: Colour) -> Piece:
    return Piece(str(colour), str(colour), form="chip")


def clicks(action: Action, place: str) -> tuple[str | Piece, ...]:
    """A card and then any colour to name, the draw pile, or a button."""
    if isinstance(action, Play):
        named = (swatch(action.colour),) if action.card.colour is Colour.WILD else ()
        return (f"{place}/{action.card}", *named)
    if isinstance(action, Name):
        return (swatch(action.colour),)
    return ("table/deck",) if isinstance(action, Draw) else (str(action),)


def scene(view: View, actions: tuple[Action, ...]) -> Scene:
    state: State = view.visible
    face = partial(piece, state.box.params)
    rows = [
        Row("Draw pile", pieces_of(state.deck, face), key="table/deck", stacked=True),
        Row("Top card", (face(state.discards.top),), explain=True),
        Row("Under it", pieces_of(state.discards.cards[1:], face), stacked=True),
    ]
    if state.colour is not Colour.WILD:
        rows.append(Row("Colour", (swatch(state.colour),)))
    seats = [seat_panel(state, seat, view.seat) for seat in range(state.turn.players)]
    place = "drawn" if state.phase is Phase.DRAWN else "hand"
    return Scene(
        status(state),
        (Panel("Table", tuple(rows)), *seats),
        {action: clicks(action, place) for action in actions},
    )


def status(state: State) -> str:
    turn, params = state.turn, state.box.params
    target = params.target_score
    goal = f"Round {turn.round}, playing to {target} points." if target else "A single round."
    if is_over(state):
        return goal
    owed = f" Player {turn.seat} faces {state.owed} cards." if state.owed else ""
    return f"{goal} Player {turn.after(turn.seat)} follows player {turn.seat}.{owed}"


def seat_panel(state: State, seat: int, viewer: int) -> Panel:
    params, hand, own = state.box.params, state.hands[seat], seat == viewer
    face = partial(piece, params)
    items: list[Row | Track] = [
        Row("Hand", pieces_of(hand, partial(held, params, "hand") if own else face), explain=own)
    ]
    if state.drawn.owner == seat:
        items.append(
            Row("Drawn", pieces_of(state.drawn, partial(held, params, "drawn")), explain=own)
        )
    title = "Points" if params.scoring == "winner" else "Points against"
    items.append(Track(title, abs(state.scores[seat]), params.target_score))
    return Panel(f"Player {seat}", tuple(items), "Uno!" if hand.size == 1 else "", seat)
