"""Each family's mating frames, and how to place one part on another by them. No CAD kernel is needed here."""
