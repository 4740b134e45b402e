// Light or dark: from the address, then the visitor's last choice, then their system's.

const KEY = "fishlab:theme";

function remembered() {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

function showTheme(dark) {
  document.body.dataset.jpThemeLight = !dark;
  document.getElementById("theme").textContent = dark ? "Light" : "Dark";
}

const asked = new URLSearchParams(location.search).get("theme") ?? remembered();
showTheme(asked ? asked === "dark" : matchMedia("(prefers-color-scheme: dark)").matches);

document.getElementById("theme").addEventListener("click", () => {
  const dark = document.body.dataset.jpThemeLight === "true";
  showTheme(dark);
  localStorage.setItem(KEY, dark ? "dark" : "light");
});
