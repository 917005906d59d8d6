"""The immutable components, turn orders and ready-made actions that games are built from."""

from tagfp.core.chance import Chance
from tagfp.core.part import EVERYONE
from tagfp.core.primitives import Stream, evolve, mix, replaced, shuffled
from tagfp.parts.actions import Draw, Place, Rearrange, Replace, Reveal, Shuffle
from tagfp.parts.area import Area
from tagfp.parts.census import cards_in, miscount
from tagfp.parts.floor import Floor
from tagfp.parts.graph import Graph, Node
from tagfp.parts.grid import Grid
from tagfp.parts.hand import NOBODY, Hand
from tagfp.parts.hexes import HexBoard
from tagfp.parts.phases import Phases
from tagfp.parts.pieces import Card, Counter, Die, Token
from tagfp.parts.pile import Pile
from tagfp.parts.printed import Board, Deck
from tagfp.parts.regions import Regions
from tagfp.parts.rule_graph import Position, RuleGraph
from tagfp.parts.rule_nodes import Ask, Condition, End, Interrupt, Rule
from tagfp.parts.secret import Choices, Secret
from tagfp.parts.teams import Teams
from tagfp.parts.tiling import Tile, Tiling
from tagfp.parts.turn import Turn

__all__ = [
    "EVERYONE",
    "NOBODY",
    "Area",
    "Ask",
    "Board",
    "Card",
    "Chance",
    "Choices",
    "Condition",
    "Counter",
    "Deck",
    "Die",
    "Draw",
    "End",
    "Floor",
    "Graph",
    "Grid",
    "Hand",
    "HexBoard",
    "Interrupt",
    "Node",
    "Phases",
    "Pile",
    "Place",
    "Position",
    "Rearrange",
    "Regions",
    "Replace",
    "Reveal",
    "Rule",
    "RuleGraph",
    "Secret",
    "Shuffle",
    "Stream",
    "Teams",
    "Tile",
    "Tiling",
    "Token",
    "Turn",
    "cards_in",
    "evolve",
    "miscount",
    "mix",
    "replaced",
    "shuffled",
]
