"""Where things are. Each car has two spaces, and the locomotive is car 0."""


def inside(car: int) -> int:
    return 2 * car


def roof(car: int) -> int:
    return 2 * car + 1


def car_of(space: int) -> int:
    return space // 2


def is_roof(space: int) -> bool:
    return space % 2 == 1


def other_level(space: int) -> int:
    return space - 1 if is_roof(space) else space + 1


def level_with(space: int, car: int) -> int:
    """The space of a car that is on the same level as this one."""
    return roof(car) if is_roof(space) else inside(car)


def cars_near(car: int, reach: int, last: int) -> list[int]:
    """The other cars that are at most `reach` away."""
    return [near for near in range(max(car - reach, 0), min(car + reach, last) + 1) if near != car]


def seats_at(places: tuple[int, ...], space: int) -> list[int]:
    return [seat for seat in range(len(places)) if places[seat] == space]


def in_sight(places: tuple[int, ...], seat: int, through_roof: bool) -> list[int]:
    """Whom a bandit can see: inside, the next cars; on top, the nearest occupied roof each way."""
    here = places[seat]
    ahead, behind = here - 2, here + 2
    if is_roof(here):
        ahead = behind = -1
        for space in places:
            if is_roof(space) and ahead < space < here:
                ahead = space
            elif is_roof(space) and here < space and (behind < 0 or space < behind):
                behind = space
    through = other_level(here) if through_roof else -1
    return [other for other in range(len(places)) if places[other] in (ahead, behind, through)]


def car_name(car: int) -> str:
    return f"car {car}" if car else "the locomotive"


def space_name(space: int) -> str:
    return f"the {'roof' if is_roof(space) else 'inside'} of {car_name(car_of(space))}"
