"""Each chapter's pictures and explorers. A notebook imports its own module as ``draw``."""
