"""This import path was released, with no public names. Its checks are now in `matlab`."""
