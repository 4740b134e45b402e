"""The command line, the Voila set-up and the page template."""
