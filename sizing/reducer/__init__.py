"""The selection of reducers, from the duty to the complete code."""
