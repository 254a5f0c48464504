"""The fitter's sheets: one for each stage of a part's fitting."""
