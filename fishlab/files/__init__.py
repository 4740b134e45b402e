"""Reading and writing users' files. Nothing read here is ever executed."""
