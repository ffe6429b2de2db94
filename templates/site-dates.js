// Shows the version of each dated part that is true on the reader's date. Without this, a page is as it was published.
{
  const now = new Date();
  const today = new Date(now.getTime() - now.getTimezoneOffset() * 60000).toISOString().slice(0, 10);
  for (const part of document.querySelectorAll(".dated")) {
    const versions = [...part.children];
    const current = versions.filter((version) => version.dataset.from <= today).pop() ?? versions[0];
    for (const version of versions) version.hidden = version !== current;
  }
}
