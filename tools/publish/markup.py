"""Cells as HTML, for the decks and the PDF."""

import re
from base64 import b64decode
from collections.abc import Callable
from html import escape
from io import BytesIO
from typing import Any

import jinja2
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from PIL import Image
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from soctei_lib.course.cells import tags

from .chapters import ANCHOR, STATIC, SUBTITLE, TITLE, PublishError, slug
from .vendor import MATHJAX

CODE = HtmlFormatter(nowrap=True, style="xcode")
CODE_CSS = CODE.get_style_defs("pre")  # type: ignore[no-untyped-call]


def page(template: str, **values: Any) -> bytes:
    """Fill in a template of the static folder."""
    loader = jinja2.FileSystemLoader(STATIC)
    templates = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined)
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    shared = {"course": TITLE, "subtitle": SUBTITLE, "code_css": CODE_CSS, "mathjax": MATHJAX}
    return templates.get_template(template).render(**shared, **values).encode()


def _code(source: str, language: str = "python", _: str = "") -> str:
    return str(highlight(source, PythonLexer(), CODE)) if language == "python" else escape(source)


def _maths(tex: str, options: dict[str, Any]) -> str:
    return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"


def shown_size(png: bytes, metadata: dict[str, Any]) -> tuple[int, int]:
    """The width and height at which a notebook shows a picture."""
    width, height = Image.open(BytesIO(png)).size
    shown = metadata.get("width", width)
    return shown, round(height * shown / width)


def _picture(png: str, metadata: dict[str, Any]) -> str:
    shown, tall = shown_size(b64decode(png), metadata)
    return (
        f'<img class="picture" src="data:image/png;base64,{png}" width="{shown}" height="{tall}" '
        f'style="--height: {tall}px" alt="{escape(metadata.get("alt", ""))}">'
    )


def _unfolded(html: str) -> str:
    r"""A fold laid open. Its title begins its first paragraph, so no page can part the two.

    >>> _unfolded("<details>\n<summary>Hint</summary>\n<p>Look.</p>\n</details>")
    '<p><b>Hint.</b> Look.</p>\n'
    """

    def title(found: re.Match[str]) -> str:
        return f"<p><b>{found[1]}.</b> " if found[2] else f'<p class="lead"><b>{found[1]}.</b></p>'

    opened = re.sub(r"<details>\s*<summary>(.*?)</summary>\s*(<p>)?", title, html)
    return opened.replace("</details>", "")


class Markup:
    """Renders the cells of one chapter.

    Parameters
    ----------
    link : callable
        Takes the file name and heading of a link within the course, either of which may be
        empty. Returns the address to use, or None to leave only the link's words.
    prefix : str
        Put before the id of each heading, anchor and Markdown cell.
    """

    def __init__(self, link: Callable[[str, str], str | None], prefix: str = "") -> None:
        self._link, self._prefix = link, prefix
        self._parser = MarkdownIt("commonmark", {"highlight": _code}).enable("table")
        self._parser.use(dollarmath_plugin, double_inline=True, renderer=_maths)

    def text(self, markdown: str) -> str:
        """Markdown, with its maths marked for MathJax."""
        markdown = ANCHOR.sub(lambda a: f'<a id="{self._prefix}{slug(a[1])}"></a>', markdown)
        tokens = self._parser.parse(markdown)
        for place, token in enumerate(tokens):
            if token.type == "heading_open":
                token.attrs["id"] = self._prefix + slug(tokens[place + 1].content)
            for child in token.children or ():
                if child.type == "link_open" and ":" not in str(child.attrs["href"]):
                    name, _, heading = str(child.attrs.pop("href")).partition("#")
                    if address := self._link(name.rpartition("/")[2], slug(heading)):
                        child.attrs["href"] = address
        return str(self._parser.renderer.render(tokens, self._parser.options, {}))

    def cell(self, cell: Any) -> str:
        """A cell with its outputs, and with nothing folded away."""
        classes = escape(" ".join(sorted(tags(cell))))
        if cell.cell_type == "markdown":
            name = escape(f"{self._prefix}cell-{cell.id}")
            prose = _unfolded(self.text(cell.source))
            return f'<div class="prose {classes}" id="{name}">{prose}</div>'
        source = f'<pre class="source {classes}">{_code(cell.source)}</pre>'
        return source + "".join(map(self._output, cell.outputs))

    def _output(self, output: Any) -> str:
        data = output.get("data", {})
        if "image/png" in data:
            return _picture(data["image/png"], output.metadata.get("image/png", {}))
        if "text/html" in data:
            return f'<div class="output">{data["text/html"]}</div>'
        if "text/markdown" in data:
            return f'<div class="output">{self.text(data["text/markdown"])}</div>'
        if "text/latex" in data:
            tex = data["text/latex"].strip().strip("$")
            return f'<div class="output math">{_maths(tex, {"display_mode": False})}</div>'
        if output.output_type == "error":
            raise PublishError(f"A cell stores {output.ename}: {output.evalue}. Mend it first.")
        text = output.get("text") or data.get("text/plain", "")
        return f'<pre class="output">{escape(text)}</pre>'
