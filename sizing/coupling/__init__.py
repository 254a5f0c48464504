"""The selection of gear couplings."""
