"""The book's conf.py."""

from typing import Any

from tools.publish.chapters import TITLE
from tools.publish.vendor import MATHJAX

project = html_title = TITLE
language = "en"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx.ext.napoleon"]

nb_execution_mode = "off"
nb_merge_streams = True
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 4

mathjax_path = "mathjax/startup.js"
mathjax3_config = {**MATHJAX, "chtml": {"matchFontHeight": False, "scale": 1.1}}

default_role = "py:obj"
add_module_names = False
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_google_docstring = False
napoleon_use_ivar = True
napoleon_use_rtype = False
toc_object_entries_show_parents = "hide"

html_theme = "sphinx_book_theme"
templates_path = ["_templates"]
html_static_path = ["_static"]
html_css_files = ["explorer.css", "book.css", "statements.css"]
html_js_files = ["explorer.js", "book.js"]
html_domain_indices = False
html_scaled_image_link = False
html_copy_source = False
html_show_copyright = False
html_theme_options = {
    "use_download_button": False,
    "footer_content_items": [],
    "navbar_persistent": [],
}


def _adjust(_app: Any, name: str, _template: str, context: Any, _tree: Any) -> None:
    """Load MathJax for the search's excerpts too, and a picture only when a reader nears it."""
    if name == "search":
        context["has_maths_elements"] = True
    if body := context.get("body"):
        # Sphinx puts any formula with a line break into `split`, where a number is an error.
        body = body.replace(r"\[\begin{split}", r"\[").replace(r"\end{split}\]", r"\]")
        context["body"] = body.replace("<img ", '<img loading="lazy" ')


def setup(app: Any) -> None:
    """Add our changes to each page. Sphinx calls this."""
    app.connect("html-page-context", _adjust, priority=100)
