// A button that asks the kernel for a file, and saves it.

function render({ model, el }) {
  const notice = element("p", { class: "fl-notice mathjax_ignore", role: "alert" });
  let asked = false; // every view of the widget hears the reply
  const ask = button(model.get("label"), () => {
    asked = true;
    model.send({});
  });
  model.on("msg:custom", ({ text, refusal }) => {
    if (!asked) return;
    asked = false;
    notice.textContent = refusal ?? "";
    if (!refusal) saveFile(model.get("file_name"), text, "application/octet-stream");
  });
  el.append(ask, notice);
}

export default { render };
