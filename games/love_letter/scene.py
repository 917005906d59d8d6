"""The table as one seat sees it."""

from tagfp import View
from tagfp.games.love_letter.state import Card, Play, State
from tagfp.ui.scene import Panel, Piece, Row, Scene, pieces_of

FACES = {
    Card.GUARD: ("red", "Name a card; a rival who holds it is out"),
    Card.PRIEST: ("cyan", "Look at a rival's card"),
    Card.BARON: ("green", "Compare cards with a rival; the lower is out"),
    Card.HANDMAID: ("blue", "Nobody can pick you until your next turn"),
    Card.PRINCE: ("orange", "A player discards their card and draws another"),
    Card.KING: ("yellow", "Exchange cards with a rival"),
    Card.COUNTESS: ("purple", "Must be played beside a King or a Prince"),
    Card.PRINCESS: ("white", "Play or discard her and you are out"),
}


def piece(card: Card) -> Piece:
    colour, effect = FACES[card]
    return Piece(f"{card} ({card.value})", colour, effect)


def scene(view: View, actions: tuple[Play, ...]) -> Scene:
    state: State = view.visible
    middle = [
        Row("Deck", pieces_of(state.deck, piece)),
        Row("Reserve", pieces_of(state.reserve, piece)),
    ]
    if state.face_up:
        middle.append(Row("Face up", pieces_of(state.face_up, piece)))
    seats = [seat_panel(state, seat, view.seat) for seat in range(state.turn.players)]
    status = f"Round {state.turn.round}. First to {state.box.params.tokens_to_win} tokens."
    return Scene(status, (Panel("Table", tuple(middle)), *seats))


def seat_panel(state: State, seat: int, viewer: int) -> Panel:
    tokens = state.tokens[seat]
    notes = [f"{tokens} token{'' if tokens == 1 else 's'}"]
    if not state.turn.is_in(seat):
        notes.append("out")
    elif state.protected[seat]:
        notes.append("protected")
    rows = (
        Row("Hand", pieces_of(state.hands[seat], piece), explain=seat == viewer),
        Row("Discards", pieces_of(reversed(state.discards[seat].cards), piece)),
    )
    return Panel(f"Player {seat}", rows, ", ".join(notes), seat)
