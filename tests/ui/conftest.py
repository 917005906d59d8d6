from pathlib import Path

import pytest

from tests.ui.driving import client_of, serving

PROTOTYPE = str(Path(__file__).with_name("prototype.py"))


@pytest.fixture(scope="session")
def running():
    with serving(PROTOTYPE) as server, client_of(server) as client:
        yield server, client


@pytest.fixture
def server(running):
    catalogue = running[0].api.catalogue
    games, agents = dict(catalogue.games), dict(catalogue.agents)
    yield running[0]
    running[0].api.hall.close_all()
    catalogue.games, catalogue.agents = games, agents


@pytest.fixture
def client(running, server):
    return running[1]
