// Lists the tariff on any effective date, and searches it. The page works without this, for the day it was published.
const form = document.getElementById("find");
const rows = document.querySelector("table.contents tbody");
const long = (day) => new Date(`${day}T00:00:00Z`).toLocaleDateString("en-US", { dateStyle: "long", timeZone: "UTC" });

// The reader's own date, unless their clock is set to before the site was published.
const now = new Date();
const clock = new Date(now.getTime() - now.getTimezoneOffset() * 60000).toISOString().slice(0, 10);
const today = clock > window.tariff.today ? clock : window.tariff.today;

function inForce(day) {
  const governs = (revision) => revision.from <= day && !(revision.until && revision.until <= day);
  return window.tariff.sheets.map((history) => history.filter(governs).pop()).filter((revision) => revision && !revision.cancelled);
}

function list() {
  const day = form.elements.on.value || today;
  const words = form.elements.q.value.toLowerCase().split(/\s+/).filter(Boolean);
  const has = (revision) => words.every((word) => `${revision.name} ${revision.text}`.toLowerCase().includes(word));
  const found = inForce(day).filter(has);
  rows.replaceChildren();
  for (const revision of found) {
    const row = rows.insertRow();
    row.insertCell().append(Object.assign(document.createElement("a"), { href: revision.path, textContent: revision.name }));
    const subject = row.insertCell();
    subject.textContent = revision.subject;
    const at = words.length > 0 ? revision.text.toLowerCase().indexOf(words[0]) : -1;
    if (at >= 0) {
      const excerpt = `…${revision.text.slice(Math.max(0, at - 50), at + 90)}…`;
      subject.append(Object.assign(document.createElement("small"), { textContent: excerpt }));
    }
    row.insertCell().textContent = revision.effective;
  }
  const what = words.length > 0 ? "Matching sheets" : "Sheets";
  document.getElementById("found").textContent = `${what} in force on ${long(day)}: ${found.length}`;
}

// The list of days goes on past the day of publishing, as far as today.
form.elements.on.options[0].textContent = `${long(today)} (now)`;
const since = window.tariff.sheets.flat().map((revision) => revision.from).filter((from) => from > window.tariff.today && from <= today);
for (const from of [...new Set(since)].sort()) form.elements.on.add(new Option(long(from), from), 1);

// A search or a past date can be bookmarked: index.html?on=2024-07-01&q=deposit
const asked = new URLSearchParams(location.search);
const day = asked.get("on") ?? "";
if (/^\d{4}-\d\d-\d\d$/.test(day) && ![...form.elements.on.options].some((option) => option.value === day)) {
  form.elements.on.add(new Option(long(day), day));
}
form.elements.on.value = day;
form.elements.q.value = asked.get("q") ?? "";
form.hidden = false;
form.addEventListener("input", list);
form.addEventListener("submit", (event) => event.preventDefault());
if (location.search || today !== window.tariff.today) list();
