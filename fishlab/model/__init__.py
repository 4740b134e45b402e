"""The parts of a fishery and the one simulator that steps them.

Units throughout: numbers of fish in millions, the weight of one fish in kg, biomass and
landings in tonnes, money in dollars, time in years. Arrays lead with a batch axis, which
carries replicates and policy sweeps alike.
"""
