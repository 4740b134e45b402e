// Reads and writes one entry of localStorage for the kernel.

/** Users of one hub share an origin, and differ only in their base URL. */
function baseUrl() {
  const lab = document.getElementById("jupyter-config-data");
  return document.body.dataset.baseUrl ?? JSON.parse(lab?.textContent ?? "{}").baseUrl ?? "/";
}

function render({ model, el }) {
  const key = `fishlab:${baseUrl()}:${model.get("name")}`;
  const warning = element("p", { class: "fl-notice", role: "alert" });
  el.classList.add("fl-storage");
  el.append(warning);

  function withStorage(use) {
    try {
      warning.textContent = "";
      return use(document.body.dataset.view === "lecture" ? sessionStorage : localStorage);
    } catch {
      warning.textContent = "This browser cannot keep your progress. Download it before you leave.";
      return null;
    }
  }

  const read = () => model.send({ do: "found", text: withStorage((store) => store.getItem(key)) });
  const changedElsewhere = (event) => event.key === key && read();
  model.on("msg:custom", (message) => {
    if (message.do === "keep") withStorage((store) => store.setItem(key, message.text));
    if (message.do === "download") saveFile(message.name, message.text, "application/json");
  });
  addEventListener("storage", changedElsewhere);
  read();
  return () => removeEventListener("storage", changedElsewhere);
}

export default { render };
