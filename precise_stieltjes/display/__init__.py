"""How does a result show in a notebook? As the short table that `summary` draws, with the digits that matter."""
