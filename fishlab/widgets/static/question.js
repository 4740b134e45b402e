// A question, an estimate or a challenge: a form whose answer the kernel marks.

function inputsFor(model) {
  if (model.get("kind") === "number") {
    const field = element("input", { type: "number", step: "any", name: "answer" });
    return [element("label", { class: "fl-number" }, "Your answer", field, model.get("unit"))];
  }
  return model.get("options").map((value) =>
    element(
      "label",
      { class: "fl-option" },
      element("input", { type: "radio", name: "answer", value }),
      element("span", {}, value),
    ),
  );
}

function render({ model, el }) {
  const [name, kind] = [model.get("name"), model.get("kind")];
  const check = kind === "challenge" ? "Check my settings" : "Check";
  const solve = button("Show a worked answer", () => model.send({ do: "solve" }), {
    class: "fl-button fl-solve",
  });
  const feedback = element("p", { class: "fl-feedback", role: "status" });
  const worked = element("p", { class: "fl-worked", role: "status" });
  const onsubmit = (event) => {
    event.preventDefault();
    model.send({ do: "check", answer: new FormData(form).get("answer") });
  };
  const form = element(
    "form",
    { class: "fl-exercise mathjax_ignore", "data-kind": kind, "data-name": name, onsubmit },
    element(
      "fieldset",
      {},
      element("legend", {}, element("span", { class: "fl-kicker" }, model.get("heading")), model.get("prompt")),
      ...inputsFor(model),
    ),
    element("div", { class: "fl-tools" }, element("button", { class: "fl-button fl-act" }, check), solve),
    feedback,
    worked,
  );
  el.append(form);

  const show = ({ correct, text, worked: solution }) => {
    const marked = correct !== undefined;
    const verdict = correct ? "✓ Right. " : "✗ Not yet. ";
    feedback.replaceChildren(marked ? element("strong", {}, verdict) : "", String(text ?? ""));
    feedback.hidden = !text;
    form.dataset.state = marked ? (correct ? "right" : "wrong") : "open";
    solve.hidden = kind === "choice" || !marked || (kind === "number" && correct);
    worked.textContent = solution ?? "";
  };
  follow(model, "feedback", show);
  model.on("change:feedback", () => {
    const { answer, correct, text } = model.get("feedback");
    if (correct !== undefined) announce("marked", { name, answer, correct, text });
  });
  const restore = ({ answer, correct, text }) => {
    if (kind !== "challenge") form.elements.answer.value = answer;
    show({ correct, text });
  };
  announce("exercise", { name, restore });
}

export default { render };
