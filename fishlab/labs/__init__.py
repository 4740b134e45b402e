"""The interactive panels of each lesson, binding the widgets to the model."""
