"""The web app with its jobs done in the test's own process."""

import pytest
from fastapi.testclient import TestClient

from drivecad.web.app import create_app
from drivecad.web.workshop import Desk, Workshop


@pytest.fixture(scope="module")
def client():
    async def here(desk, job, *arguments, solids=False):
        return job(*arguments)

    workshop = Workshop(None, jobs=1, seconds=300)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Desk, "ask", here)  # workers would each load the libraries again
        yield TestClient(create_app(workshop), base_url="http://localhost")
    workshop.close()
