// The page that solves a pasted problem.
(() => {
  const { facts, served, make, runner } = study;
  const form = document.querySelector(".soctei-solve");
  if (!served) return;
  const typed = () => ["A", "B", "cone"].map((name) => form.querySelector(`[name=${name}]`).value);

  // Python checks the limits too. Checking here spares the wait for it.
  function message() {
    const [A, B, cone] = typed();
    const unknowns = (cone.match(/\d+/g) ?? []).reduce((sum, size) => sum + Number(size), 0);
    if (unknowns > facts.unknowns || Math.max(A.length, B.length) > facts.characters) {
      return { error: "This problem is beyond the limits stated above. Use chapter 15 in JupyterLab." };
    }
    return { request: ["solve", A, B, cone] };
  }
  const { go, halt, result } = runner("Solve", message, (_, { request }) => {
    if (String(request.slice(1)) !== String(typed())) result.replaceChildren("The problem has changed. Solve it again.");
  });
  form.addEventListener("input", () => halt.hidden && result.replaceChildren());
  form.append(make("div", { className: "soctei-buttons" }, go, halt), result);
  form.hidden = false;
})();
