"""NARA gear couplings: their tables and their parts."""
