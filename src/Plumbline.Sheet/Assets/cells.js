// The clipboard and the typing of the spreadsheet, where its own would lose or change what was entered.
(() => {
  let grid;
  const call = (method, ...args) => plumbline.parts.cells.invokeMethodAsync(method, ...args);
  const create = Radzen.createSpreadsheet;
  Radzen.createSpreadsheet = (...args) => Object.assign(grid = create(...args), {
    copyToClipboard: async () => navigator.clipboard.writeText(await call("Copy")).catch(() => {}),
    readClipboardText: async () => {
      await call("Paste", await navigator.clipboard.readText().catch(() => ""), false);
      return "";
    },
  });

  addEventListener("paste", (event) => {
    if (!event.target.closest?.(".rz-spreadsheet") || event.target.isContentEditable || event.target.matches("input")) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    call("Paste", event.clipboardData.getData("text/plain"), /<table/i.test(event.clipboardData.getData("text/html")));
  }, true);

  // A cell's editor opens and closes only after a round trip, so keys wait in line until it has.
  const waiting = [];
  const arrows = { ArrowDown: ["Enter", false], ArrowUp: ["Enter", true], ArrowRight: ["Tab", false], ArrowLeft: ["Tab", true] };
  const editor = () => document.activeElement?.isContentEditable && document.activeElement.closest(".rz-spreadsheet-cell-editor") ? document.activeElement : null;
  const send = (key, code, shiftKey) => grid.dotNetRef.invokeMethodAsync("OnKeyDownAsync", { key, code, shiftKey }, true);
  let isBusy = false, beganByTyping = false;

  async function until(isReady) {
    for (const end = Date.now() + 3000; !isReady() && Date.now() < end;) await new Promise((resolve) => setTimeout(resolve, 2));
  }

  // As in Excel, an arrow ends an entry that began by typing, and moves the caret in any other.
  const endsEntry = ({ key }) => key === "Enter" || (!editor().innerText.startsWith("=") && (key === "Tab" || (key in arrows && beganByTyping)));

  async function press({ key, code, shiftKey }) {
    if (!editor()) {
      await send(key, code, shiftKey);
      if (key.length === 1) await until(() => (beganByTyping = !!editor()));
    } else if (endsEntry({ key }) || key === "Tab" || key === "Escape") {
      const [name, back] = arrows[key] ?? [key, shiftKey];
      await send(name, name, back);
      await until(() => document.activeElement === grid.element);
      beganByTyping = false;
    } else if (key.length === 1 || key === "Backspace") {
      document.execCommand(key.length === 1 ? "insertText" : "delete", false, key);
    }
  }

  addEventListener("pointerdown", () => { beganByTyping = false; }, true);
  addEventListener("keydown", async (event) => {
    if (event.key === "F2" || (event.key === "Escape" && !isBusy)) beganByTyping = false;
    const isText = event.key.length === 1, isOurs = isText || event.key in arrows || ["Enter", "Tab", "Backspace", "Escape"].includes(event.key);
    if (!grid || !isOurs || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (!isBusy && !(editor() ? endsEntry(event) : event.target === grid.element && isText && event.key !== " ")) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    waiting.push(event);
    if (isBusy) return;
    try {
      for (isBusy = true; waiting.length > 0;) await press(waiting.shift());
    } finally {
      isBusy = false;
    }
  }, true);
})();
