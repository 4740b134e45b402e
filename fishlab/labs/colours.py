"""One colour for each idea, throughout the course. A label always goes with it."""

from fishlab.widgets.theme import Colour

STOCK: Colour = "blue"  # biomass, spawners
LANDINGS: Colour = "green"  # catch, yield, and the revenue they bring
RECRUITS: Colour = "purple"
EFFORT: Colour = "olive"  # vessels, days, F
COST: Colour = "red"
LIMIT: Colour = "red"  # a threshold or a danger
FISHERS: Colour = "orange"  # profit, fisher surplus
CONSUMERS: Colour = "teal"  # buyers and anglers, their demand and their surplus
SOCIETY: Colour = "indigo"  # the two surpluses together
DATA: Colour = "ink"  # observations
CHOICE: Colour = "ink"  # where the student's settings stand
REFERENCE: Colour = "grey"  # MSY and other landmarks
