"""How our widgets show in a notebook's outputs: the classroom writes this, the course finds it."""

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
EXPLORER_TEXT = "Explorer (run this cell for its controls)"
UPLOAD_TEXT = "Upload (run this cell for its button)"
