"""What a reader would notice on any page: broken maths, failed requests, changed pictures."""

import base64
import contextlib

MATHS_FAULTS = r"""roots => roots.flatMap(root => {
    const faults = [...root.querySelectorAll("[data-mjx-error], mjx-mtext[style*='red']")]
        .filter(error => !error.closest("mjx-assistive-mml"))
        .map(error => error.dataset.mjxError ?? error.closest("mjx-container").textContent);
    const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        const { data, parentElement } = texts.currentNode;
        const literal = parentElement.closest("pre, code, mjx-container, script, style");
        if (!literal && /\$|\\[a-zA-Z(\[]/.test(data)) faults.push(data.trim());
    }
    return faults;
})"""


def maths_faults(locator):
    """MathJax's errors, unknown macros, and TeX that was left as text."""
    assert locator.count()
    return locator.evaluate_all(MATHS_FAULTS)


@contextlib.contextmanager
def watching(page, home):
    """Collect failed requests and script errors. A request outside ``home`` is made to fail."""
    trouble = []

    def failed(request):
        if request.failure != "net::ERR_ABORTED":  # which only means that the page was left
            trouble.append(f"failed: {request.url}")

    listeners = {
        "requestfailed": failed,
        "response": lambda reply: reply.status >= 400 and trouble.append(f"failed: {reply.url}"),
        "pageerror": lambda error: trouble.append(f"script: {error.message}"),
    }
    page.route(lambda url: not url.startswith(home), lambda route: route.abort())
    for event, listener in listeners.items():
        page.on(event, listener)
    try:
        yield trouble
    finally:
        page.unroute_all()
        for event, listener in listeners.items():
            page.remove_listener(event, listener)


def alt_texts(cells):
    """The alt text of each picture that these cells store."""
    outputs = [output for cell in cells for output in cell.get("outputs", ())]
    return [o.metadata["image/png"]["alt"] for o in outputs if "image/png" in o.get("data", {})]


def shown_alt_texts(images):
    """The same of the pictures on a page, with None for one that did not load."""
    script = """all => Promise.all(all.map(image => {
        image.loading = "eager";
        return image.decode().then(() => image.alt, () => null);
    }))"""
    return images.evaluate_all(script)


def shown_png(explorer):
    """The file behind an explorer's picture, once the browser has decoded it."""
    script = """async image => {
        const reader = new FileReader();
        const file = await fetch(image.src); // at once, since a sharper frame may replace it
        reader.readAsDataURL(await file.blob());
        await new Promise(done => reader.onload = done);
        await image.decode().catch(() => image.decode());
        return reader.result.split(",")[1];
    }"""
    return base64.b64decode(explorer.locator("img").evaluate(script))


def spot(element, across, down):
    """The page's coordinates of a place in an element, given as shares of its size."""
    box = element.bounding_box()
    return box["x"] + across * box["width"], box["y"] + down * box["height"]


def pull(grip, start, end, steps=2):
    """Drag the mouse from one place of a panel to another."""
    box, mouse = grip.bounding_box(), grip.page.mouse
    # Hovering waits until the panel is in view, has stopped moving and is not covered.
    grip.hover(position={"x": start[0] * box["width"], "y": start[1] * box["height"]})
    mouse.down()
    mouse.move(*spot(grip, *end), steps=steps)
    mouse.up()


def drag(slider, share, steps=2):
    """Pull a slider's handle with the mouse to this share of its track."""
    slider.locator(".noUi-handle").hover()
    track, mouse = slider.bounding_box(), slider.page.mouse
    mouse.down()
    mouse.move(track["x"] + share * track["width"], track["y"], steps=steps)
    mouse.up()
