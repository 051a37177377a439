import os
import random

import pytest


@pytest.fixture
def cases(request):
    """Gives so many seeded generators, times HOLO_TEST_EFFORT."""
    effort = int(os.environ.get("HOLO_TEST_EFFORT", "1"))
    return lambda count: (random.Random(f"{request.node.name} {k}") for k in range(count * effort))
