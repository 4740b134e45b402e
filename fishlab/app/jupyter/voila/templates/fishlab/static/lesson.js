// A lesson page's own behaviour, apart from its widgets.

// Voila ends a kernel when its page closes, but only if it finds this cookie.
if (!/\b_xsrf=/.test(document.cookie)) {
  const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
  const token = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  document.cookie = `_xsrf=${token}; path=${document.body.dataset.baseUrl}; SameSite=Lax`;
}

const starting = document.getElementById("starting");
const loading = new MutationObserver(checkLoaded);
const slow = setTimeout(() => {
  starting.textContent = "This is taking a long time. If no plot appears, reload the page.";
}, 60000);

function checkLoaded() {
  if (document.querySelector(".output:not(:has(.jupyter-widgets, .fl-exercise, table, img, pre))")) return;
  starting.hidden = true;
  document.body.dataset.ready = "";
  loading.disconnect();
  clearTimeout(slow);
}

loading.observe(document.querySelector("main"), { childList: true, subtree: true });
checkLoaded();
