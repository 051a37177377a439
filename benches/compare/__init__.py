"""Times holo beside other systems, checking every answer. Needs Linux and Python 3.11."""
