from collections import Counter

import pytest

import tagfp
from tagfp.games.love_letter.state import Card, Play
from tagfp.parts import Hand, Pile, evolve

GUARD, PRIEST, BARON, HANDMAID, PRINCE, KING, COUNTESS, PRINCESS = Card


def table(*hands, top=(), last=False, protected=(), discards=None, tokens=None, **params):
    """Seat 0 is to play. With `last`, the deck holds `top` alone and the rest lie face up."""
    game = tagfp.load("love-letter", len(hands), **params)
    state = game.setup(0)
    rows = discards or [()] * len(hands)
    used = [card for cards in (*hands, *rows, top) for card in cards]
    reserve, *rest = (Counter(state.box.cards) - Counter(used)).elements()
    state = evolve(
        state,
        hands=tuple(Hand(seat, tuple(sorted(hand))) for seat, hand in enumerate(hands)),
        deck=Pile((*top, *(() if last else rest))),
        reserve=Pile((reserve,)),
        face_up=Pile.face_up(tuple(rest) if last else ()),
        discards=tuple(Pile.face_up(tuple(row)) for row in rows),
        protected=tuple(seat in protected for seat in range(len(hands))),
        tokens=tokens or state.tokens,
    )
    assert game.invariants(state) == ()
    return game, state


def after(game, state, *plays):
    for play in plays:
        state = game.step(state, Play(*play))
    return state


def known(game, state, viewer, seat):
    return [card for card in game.view(state, viewer).visible.hands[seat].cards if card]


def told(game, state, play, seat):
    return [str(event) for event in game.events(state, Play(*play), seat)]


@pytest.mark.parametrize("royal", [KING, PRINCE])
def test_countess_must_be_played_beside_king_or_prince(royal):
    game, state = table([COUNTESS, royal], [GUARD], [GUARD])
    assert game.actions(state) == (Play(COUNTESS),)


def test_princess_played_beside_countess_discards_both():
    game, state = table([COUNTESS, PRINCESS], [GUARD], [GUARD])
    assert game.actions(state) == (Play(COUNTESS), Play(PRINCESS))
    state = after(game, state, [PRINCESS])
    assert not state.turn.is_in(0)
    assert sorted(state.discards[0].cards) == [COUNTESS, PRINCESS]


def test_guard_has_seven_names_for_each_of_three_rivals():
    game, state = table([GUARD, GUARD], [PRIEST], [BARON], [KING])
    assert len(game.actions(state)) == 21
    with pytest.raises(tagfp.IllegalAction, match="Guard: player 1 has Priest"):
        game.step(state, Play(GUARD, 1, GUARD))


def test_wrong_guess_shows_nothing_and_right_guess_knocks_out():
    game, state = table([GUARD, GUARD], [PRIEST], [BARON])
    missed = after(game, state, [GUARD, 2, KING])
    assert missed.turn.is_in(2)
    assert known(game, missed, 0, 2) == []
    assert not after(game, state, [GUARD, 2, BARON]).turn.is_in(2)


@pytest.mark.parametrize("card", [GUARD, PRIEST, BARON, KING])
def test_card_has_no_target_when_every_rival_is_protected(card):
    game, state = table([card, PRINCESS], [GUARD], [GUARD], protected=(1, 2))
    assert game.actions(state) == (Play(card), Play(PRINCESS))
    state = after(game, state, [card])
    assert state.turn.count_in == 3
    assert state.hands[0].cards == (PRINCESS,)


def test_prince_and_princess_lose_when_every_rival_is_protected():
    game, state = table([PRINCE, PRINCESS], [GUARD], [GUARD], protected=(1, 2))
    assert game.actions(state) == (Play(PRINCE, 0), Play(PRINCESS))
    assert [game.step(state, play).turn.is_in(0) for play in game.actions(state)] == [False] * 2


def test_prince_on_the_princess_knocks_out_without_a_draw():
    game, state = table([PRINCE, GUARD], [GUARD], [PRINCESS], top=[KING])
    state = after(game, state, [PRINCE, 2])
    assert not state.turn.is_in(2)
    assert state.discards[2].cards == (PRINCESS,)
    assert state.hands[1].cards == (GUARD, KING)


def test_handmaid_discarded_through_a_prince_does_not_protect():
    game, state = table([PRINCE, GUARD], [GUARD], [HANDMAID], top=[KING])
    state = after(game, state, [PRINCE, 2])
    assert state.hands[2].cards == (KING,)
    assert not state.protected[2]


def test_prince_on_an_empty_deck_gives_the_reserve():
    game, state = table([PRINCE, PRIEST], [KING], last=True, tokens_to_win=1)
    ended = after(game, state, [PRINCE, 1])
    assert ended.hands[1].cards == state.reserve.cards == (GUARD,)
    assert game.outcome(ended).results == ("win", "loss")


def test_prince_that_takes_the_last_card_ends_the_round():
    game, state = table([PRINCE, PRIEST], [GUARD], top=[KING], last=True)
    assert after(game, state, [PRINCE, 1]).tokens == (0, 1)


def test_baron_compares_the_card_kept():
    game, state = table([BARON, GUARD], [PRIEST], [KING])
    assert after(game, state, [BARON, 1]).turn.remaining == [1, 2]


def test_baron_between_equal_cards_shows_them_to_those_two_alone():
    game, state = table([BARON, PRINCE], [KING], [PRINCE])
    assert not any("Prince" in line for line in told(game, state, [BARON, 2], 1))
    state = after(game, state, [BARON, 2])
    assert state.turn.count_in == 3
    assert known(game, state, 0, 2) == known(game, state, 2, 0) == [PRINCE]
    assert known(game, state, 1, 0) == known(game, state, 1, 2) == []


def test_king_gives_the_princess_away_safely():
    game, state = table([KING, PRINCESS], [GUARD], [BARON])
    state = after(game, state, [KING, 2])
    assert state.turn.count_in == 3
    assert (known(game, state, 0, 2), known(game, state, 2, 0)) == ([PRINCESS], [BARON])


def test_handmaid_protects_until_the_next_turn():
    game, state = table([HANDMAID, GUARD], [PRIEST], top=[GUARD, KING, BARON])
    state = after(game, state, [HANDMAID])
    assert {play.target for play in game.actions(state)} == {None}
    state = after(game, state, [GUARD], [GUARD, 1, KING])
    assert Play(PRIEST, 0) in game.actions(state)


def test_knowledge_lasts_while_other_cards_are_played():
    game, state = table([PRIEST, KING], [BARON], [PRIEST], top=[GUARD])
    state = after(game, state, [PRIEST, 1], [GUARD, 2, KING])
    assert known(game, state, 0, 1) == [BARON]
    assert known(game, state, 2, 1) == []


def test_knowledge_ends_when_that_card_is_played_whichever_copy_it_was():
    game, state = table([PRIEST, KING], [BARON], [PRIEST], top=[BARON])
    state = after(game, state, [PRIEST, 1], [BARON, 2])
    assert state.hands[1].cards == (BARON,)
    assert known(game, state, 0, 1) == []


def test_knowledge_follows_a_card_through_a_king():
    game, state = table([PRIEST, GUARD], [KING], [PRINCESS], [BARON], top=[HANDMAID])
    state = after(game, state, [PRIEST, 2], [KING, 2])
    assert known(game, state, 0, 1) == [PRINCESS]
    assert known(game, state, 0, 2) == known(game, state, 3, 1) == []


def test_last_card_drawn_is_still_followed_by_a_play():
    game, state = table([HANDMAID, KING], [PRINCESS], top=[GUARD], last=True)
    state = after(game, state, [HANDMAID])
    assert (state.tokens, game.player(state)) == ((0, 0), 1)
    assert after(game, state, [GUARD]).tokens == (0, 1)


def test_equal_hands_go_to_the_greater_discards():
    rows = [(BARON, PRIEST), (COUNTESS,), (KING, HANDMAID, PRIEST)]
    game, state = table([HANDMAID, PRINCE], [PRINCE], [GUARD], discards=rows, last=True)
    assert after(game, state, [HANDMAID]).tokens == (1, 0, 0)


def test_last_player_in_takes_a_token_at_once_and_starts():
    game, state = table([BARON, GUARD], [KING])
    lines = told(game, state, [BARON, 1], tagfp.SPECTATOR)
    state = after(game, state, [BARON, 1])
    assert (state.tokens, state.turn.round, game.player(state)) == ((0, 1), 2, 1)
    assert not any("King" in line for line in lines[: lines.index("player 0 is out")])


def test_full_tie_gives_each_a_token_and_level_leaders_play_on():
    rows = [(), (HANDMAID,)]
    game, state = table([HANDMAID, PRINCE], [PRINCE], discards=rows, last=True, tokens=(6, 6))
    state = after(game, state, [HANDMAID])
    assert state.tokens == (7, 7)
    assert game.outcome(state) is None


def test_leaders_who_stay_level_draw_at_the_cap_on_rounds():
    others = ("guards", "priests", "barons", "handmaids", "princes", "kings", "princesses")
    only_countesses = dict.fromkeys(others, 0) | {"countesses": 8, "face_up": 3}
    game = tagfp.load("love-letter", 2, tokens_to_win=3, **only_countesses)
    state = tagfp.playout(game, game.setup(0), 0)
    outcome = game.outcome(state)
    assert (outcome.scores, outcome.results) == ((25, 25), ("draw", "draw"))
    assert outcome.truncated
    assert tagfp.from_json(tagfp.to_json(game, state))[1] == state


@pytest.mark.parametrize(
    ("players", "deck", "face_up", "target"), [(2, 10, 3, 7), (3, 12, 0, 5), (4, 11, 0, 4)]
)
def test_set_up(players, deck, face_up, target):
    game = tagfp.load("love-letter", players)
    state = game.setup(1)
    assert (state.deck.size + 1, state.reserve.size, state.face_up.size) == (deck, 1, face_up)
    assert game.params.tokens_to_win == target


def test_seat_sees_its_own_hand_and_no_other_card():
    game, state = table([GUARD, KING], [PRIEST], [BARON])
    seen = game.view(state, 0).visible
    assert seen.hands[0].cards == (GUARD, KING)
    assert {*seen.hands[1].cards, *seen.hands[2].cards, *seen.deck, *seen.reserve} == {None}


def test_priest_and_draw_are_told_to_one_seat():
    game, state = table([PRIEST, GUARD], [GUARD], [PRINCESS], top=[KING])
    heard = [" ".join(told(game, state, [PRIEST, 2], seat)) for seat in range(3)]
    assert ["Princess" in text for text in heard] == [True, False, False]
    assert ["King" in text for text in heard] == [False, True, False]


def test_showdown_is_told_to_all_before_the_next_deal():
    game, state = table([HANDMAID, KING], [PRINCE], last=True)
    lines = told(game, state, [HANDMAID], tagfp.SPECTATOR)
    assert lines[1:3] == ["player 0 shows King", "player 1 shows Prince"]


def test_playing_differently_does_not_change_the_next_deal():
    game = tagfp.load("love-letter", 3)
    reserves = set()
    for luck in range(5):
        states = tagfp.play(game, ["random"] * 3, 4, agent_seed=luck).states
        second = next(state for state in states if state.turn.round == 2)
        reserves.add((second.reserve, second.deck))
    assert len(reserves) == 1


def test_variants_change_the_legal_plays():
    hands = [GUARD, PRINCE], [KING]
    game, state = table(*hands, guard_names_guard=True, prince_picks_self=False)
    assert Play(GUARD, 1, GUARD) in game.actions(state)
    assert Play(PRINCE, 0) not in game.actions(state)
    game, state = table(*hands, protected=(1,), pick_protected=True)
    assert after(game, state, [GUARD, 1, KING]).tokens == (0, 0)


def test_prince_that_may_not_pick_its_player_has_no_target_when_every_rival_is_protected():
    game, state = table([GUARD, PRINCE], [KING], protected=(1,), prince_picks_self=False)
    assert game.actions(state) == (Play(GUARD), Play(PRINCE))


def test_without_the_discard_tiebreak_equal_hands_share_the_round():
    game, state = table([HANDMAID, PRINCE], [PRINCE], last=True, discard_tiebreak=False)
    assert after(game, state, [HANDMAID]).tokens == (1, 1)


@pytest.mark.parametrize(("winner_starts", "starter"), [(True, 0), (False, 1)])
def test_the_next_round_starts_with_the_winner_or_the_next_seat(winner_starts, starter):
    game, state = table([BARON, KING], [GUARD], winner_starts=winner_starts)
    assert game.player(after(game, state, [BARON, 1])) == starter


def test_chance_picks_the_next_starter_among_those_who_share_a_round():
    rows = [(), (), (HANDMAID,)]
    game, state = table([HANDMAID, PRINCE], [GUARD], [PRINCE], discards=rows, last=True)
    tries = [evolve(state, chance=game.setup(seed).chance) for seed in range(12)]
    assert {game.player(after(game, each, [HANDMAID])) for each in tries} == {0, 2}


def test_more_cards_dealt_than_exist_are_refused():
    with pytest.raises(tagfp.InputError, match="take 21 cards, and there are 16"):
        tagfp.load("love-letter", 4, face_up=15)


def test_recorded_playthrough(recorded):
    recorded(tagfp.load("love-letter", 3, tokens_to_win=2), 1)
