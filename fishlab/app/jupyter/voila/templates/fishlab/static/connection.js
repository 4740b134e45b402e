// Notices when a lesson has lost its kernel, and brings the page back as it was.

const RESUME = `fishlab:resume:${location.pathname}`;
const { baseUrl, kernelId } = JSON.parse(document.getElementById("jupyter-config-data").textContent);
const banner = document.getElementById("lost");
let lastAsked = 0;
let restarted = false;

const xsrfToken = () => document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "";

async function askAfterKernel() {
  if (restarted || Date.now() - lastAsked < 3000) return;
  lastAsked = Date.now();
  const options = { cache: "no-store", headers: { "X-XSRFToken": xsrfToken() } }; // for JupyterHub
  const alive = () =>
    fetch(`${baseUrl}api/kernels/${kernelId}?no_track_activity=1`, options).then(
      (response) => response.ok,
      () => false,
    );
  const pause = () => new Promise((resolve) => setTimeout(resolve, 1000));
  const answers = (await alive()) || (await pause().then(alive)); // one dropped request proves little
  banner.hidden = answers && !restarted;
}

function resume() {
  const panels = [...document.querySelectorAll(".fl-panel")].map((panel) => [
    panel.dataset.panel,
    panel.querySelector(".fl-footer")?.dataset.query,
  ]);
  try {
    sessionStorage.setItem(RESUME, JSON.stringify({ panels: Object.fromEntries(panels), scrollY }));
  } finally {
    location.reload();
  }
}

/** What Resume left for this page, once. */
export function takeResumed() {
  try {
    const resumed = JSON.parse(sessionStorage.getItem(RESUME));
    sessionStorage.removeItem(RESUME);
    return resumed;
  } catch {
    return null;
  }
}

export function watchKernel() {
  // Voila ends a kernel when its page closes, but only if it finds this cookie.
  if (!xsrfToken()) {
    const bytes = [...crypto.getRandomValues(new Uint8Array(16))];
    const token = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
    document.cookie = `_xsrf=${token}; path=${baseUrl}; SameSite=Lax`;
  }
  banner.querySelector("button").onclick = resume;
  setInterval(askAfterKernel, 10000);
  for (const event of ["pointerdown", "keydown", "visibilitychange", "pageshow"]) {
    addEventListener(event, askAfterKernel, true);
  }
}

/** A kernel that crashed is restarted under the same name, but without the lesson. */
export function watchForRestart() {
  window.jupyterapp?.widgetManager?.kernel.statusChanged.connect((_, status) => {
    if (["restarting", "autorestarting", "dead"].includes(status)) restarted = true;
    if (restarted) banner.hidden = false;
  });
}
