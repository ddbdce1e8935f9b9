/**
 * The page can be read without this. It copies places and commands, filters the classes, and links places to VS Code.
 * The file holds no absolute path, so the project's folder comes from where the page lies, or from the reader.
 */
export const SCRIPT_OF_PAGE = String.raw`
const [filter, folder] = document.querySelectorAll("input");

document.addEventListener("click", async ({ target }) => {
  if (!target.matches("button")) return;
  const source = target.previousElementSibling;
  getSelection().selectAllChildren(source);
  await navigator.clipboard?.writeText(source.textContent).then(() => (target.textContent = "copied"), () => {});
});
document.addEventListener("focusout", ({ target }) => target.matches("button") && (target.textContent = "copy"));

filter.addEventListener("input", () => {
  const wanted = filter.value.trim().toLowerCase();
  for (const more of document.querySelectorAll("#classes > .more")) more.open = wanted !== "";
  for (const name of document.querySelectorAll("#classes summary .name")) {
    name.closest("li").hidden = !name.textContent.toLowerCase().includes(wanted);
  }
});

function linkPlaces() {
  for (const link of folder.value ? document.querySelectorAll(".place a") : []) {
    const steps = (folder.value.trim() + "/" + link.textContent).split(/[\\/]+/).filter(Boolean);
    link.href = "vscode://file/" + steps.map(encodeURIComponent).join("/").replaceAll("%3A", ":");
  }
}
folder.addEventListener("input", linkPlaces);
if (folder.dataset.root && location.protocol === "file:") {
  folder.value = decodeURIComponent(new URL(folder.dataset.root, location.href).pathname);
}
linkPlaces();
`;
