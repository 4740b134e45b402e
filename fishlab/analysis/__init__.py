"""Questions put to the model: equilibria, per-recruit analysis, fits and optimisation."""
