// The button of upload.py. Jupyter's server drops the connection on a message above
// 10 MiB, so a file goes in pieces, each one when the kernel has taken the last.
const PIECE = 4 * 2 ** 20;

function render({ model, el }) {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    multiple: true,
    hidden: true,
  });
  const button = Object.assign(document.createElement("button"), {
    className: "jupyter-button",
    textContent: "Choose files",
    onclick: () => input.click(),
  });
  const note = Object.assign(document.createElement("span"), { role: "status" });
  el.style.marginRight = "8px";
  el.append(input, button, note);

  let answered = () => {};
  model.on("msg:custom", (reply) => answered(reply));

  async function send(file) {
    let offset = 0;
    do {
      note.textContent = ` Waiting for the kernel to take ${file.name}…`;
      const piece = await file.slice(offset, offset + PIECE).arrayBuffer();
      const reply = await new Promise((resolve) => {
        answered = resolve;
        model.send({ name: file.name, size: file.size, offset }, undefined, [piece]);
      });
      if (!reply.taken) return;
      offset += PIECE;
    } while (offset < file.size);
  }

  input.onchange = async () => {
    button.disabled = true;
    try {
      for (const file of [...input.files]) await send(file);
      note.textContent = "";
    } catch (error) {
      note.textContent = ` The upload failed: ${error.message}`;
    }
    input.value = ""; // so that the same file can be chosen again
    button.disabled = false;
  };
}

export default { render };
