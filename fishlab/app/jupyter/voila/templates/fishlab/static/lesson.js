// A lesson page's own behaviour. The widgets announce themselves with `fl-` events, and the
// page answers with what it remembers; in JupyterLab nobody answers.

import { takeResumed, watchForRestart, watchKernel } from "./connection.js";
import { startLecture } from "./lecture.js";
import { changeWork, lessonIn, readWork, record } from "./work.js";

const slug = document.body.dataset.lesson;
const lecturing = document.body.dataset.view === "lecture";
const resumed = takeResumed();
const starting = document.getElementById("starting");

function keeping(action) {
  try {
    if (!lecturing) action();
  } catch {
    document.getElementById("not-kept").hidden = false;
  }
}

addEventListener("fl-panel", ({ detail: { name, open } }) => {
  if (resumed?.panels[name]) open(resumed.panels[name], false);
  else if (location.search) open(location.search, !lecturing);
});

addEventListener("fl-exercise", ({ detail: { name, restore } }) =>
  keeping(() => {
    const attempt = readWork().lessons[slug]?.answers[name];
    if (attempt) restore(attempt);
  }),
);

addEventListener("fl-marked", ({ detail: { name, ...attempt } }) =>
  keeping(() =>
    changeWork((work) => {
      lessonIn(work, slug).total = document.querySelectorAll(".fl-exercise").length;
      record(work, slug, name, attempt);
    }),
  ),
);

/** Links the first stressed use of each glossary term to its entry. */
function linkTerms() {
  const list = document.getElementById("terms");
  const terms = JSON.parse(list.textContent);
  const linked = new Set();
  for (const word of document.querySelectorAll(".prose :is(p, li) > :is(em, strong)")) {
    const name = word.textContent.toLowerCase();
    const term = terms.find(({ names }) => names.includes(name) || names.includes(name.replace(/s$/, "")));
    // In a task, the stressed words name controls.
    if (!term || linked.has(term) || word.closest("p, li").textContent.startsWith("Try.")) continue;
    linked.add(term);
    const href = `${list.dataset.glossary}#${term.anchor}`;
    const link = document.createElement("a");
    Object.assign(link, { className: "term", href, target: "glossary", title: term.meaning });
    word.replaceWith(link);
    link.append(word);
  }
}

const UNFINISHED = `.output.widget:not(:has(.jupyter-widgets, .fl-exercise)),
  .fl-panel:not([data-panel]), .fl-panel:not(:has(.fl-reset))`;
const slow = Date.now() + 60000;
const loading = setInterval(() => {
  if (Date.now() > slow) starting.textContent = "This is slow. If no plot appears, reload the page.";
  if (document.querySelector(UNFINISHED)) return;
  clearInterval(loading);
  starting.hidden = true;
  document.body.dataset.ready = "";
  watchForRestart();
  if (lecturing) startLecture();
  else if (resumed) setTimeout(() => scrollTo(0, resumed.scrollY), 300);
}, 100);

watchKernel();
linkTerms();
