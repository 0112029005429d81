// The half of CellGrid that runs in the browser. It takes over the clipboard and the typing of Radzen's spreadsheet,
// whose own would lose or change what was entered. RadzenAdapterTests checks each hook and class name used here.
(() => {
  "use strict";

  // The script object of Radzen's spreadsheet, and the CellGrid on the server.
  let spreadsheet;
  let cellGrid;

  const createSpreadsheet = Radzen.createSpreadsheet;
  Radzen.createSpreadsheet = (...args) => {
    spreadsheet = createSpreadsheet(...args);
    spreadsheet.copyToClipboard = copy;
    spreadsheet.readClipboardText = pasteFromMenu;
    return spreadsheet;
  };

  // The clipboard.

  async function copy() {
    const text = await cellGrid.invokeMethodAsync("Copy");

    // The browser may refuse. The cells can then still be pasted within the worksheet.
    await navigator.clipboard.writeText(text).catch(() => {});
  }

  // Returns no text, so that the spreadsheet has nothing left to paste itself.
  async function pasteFromMenu() {
    const text = await navigator.clipboard.readText().catch(() => "");
    await cellGrid.invokeMethodAsync("Paste", text, false);
    return "";
  }

  function pasteFromKeys(event) {
    const target = event.target;
    const isOntoCells = target.closest?.(".rz-spreadsheet") && !target.isContentEditable && !target.matches("input");
    if (!isOntoCells) return;

    keepFromSpreadsheet(event);
    const text = event.clipboardData.getData("text/plain");
    const isFromSpreadsheet = /<table/i.test(event.clipboardData.getData("text/html"));
    cellGrid.invokeMethodAsync("Paste", text, isFromSpreadsheet);
  }

  function keepFromSpreadsheet(event) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  // Typing. A cell's editor opens and closes only after a round trip to the server, and the keys that are pressed
  // meanwhile would be lost. So they wait in line, and are played one by one.

  // If the editor has not opened or closed by then, it is not going to, and the next key is played.
  const PATIENCE_MS = 3000;
  const POLL_MS = 2;

  // The spreadsheet's own keys that end an entry and move the same way as an arrow.
  const ARROWS = {
    ArrowDown: { key: "Enter", shiftKey: false },
    ArrowUp: { key: "Enter", shiftKey: true },
    ArrowRight: { key: "Tab", shiftKey: false },
    ArrowLeft: { key: "Tab", shiftKey: true },
  };
  const EDITING_KEYS = ["Enter", "Tab", "Backspace", "Escape"];

  const waitingKeys = [];
  let isPlaying = false;
  let entryBeganByTyping = false;

  const isCharacter = (key) => key.length === 1;

  // The editor of a cell, if one has the focus.
  function openEditor() {
    const focused = document.activeElement;
    return focused?.isContentEditable && focused.closest(".rz-spreadsheet-cell-editor") ? focused : null;
  }

  function sendToServer(key, code, shiftKey) {
    const isForCells = true;
    return spreadsheet.dotNetRef.invokeMethodAsync("OnKeyDownAsync", { key, code, shiftKey }, isForCells);
  }

  async function waitUntil(isReady) {
    const end = Date.now() + PATIENCE_MS;
    while (!isReady() && Date.now() < end) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }

  // As in Excel, an arrow ends an entry that began by typing, and moves the caret in any other. In a formula the
  // arrows and Tab are left to the spreadsheet.
  function endsEntry(key, editor) {
    if (key === "Enter") return true;
    if (editor.innerText.startsWith("=")) return false;
    return key === "Tab" || (key in ARROWS && entryBeganByTyping);
  }

  async function playOnCells({ key, code, shiftKey }) {
    await sendToServer(key, code, shiftKey);
    if (!isCharacter(key)) return;

    await waitUntil(openEditor);
    entryBeganByTyping = openEditor() !== null;
  }

  async function endEntry(event) {
    const { key, shiftKey } = ARROWS[event.key] ?? event;
    await sendToServer(key, key, shiftKey);
    await waitUntil(() => document.activeElement === spreadsheet.element);
    entryBeganByTyping = false;
  }

  async function play(event) {
    const key = event.key;
    const editor = openEditor();
    if (!editor) {
      await playOnCells(event);
    } else if (endsEntry(key, editor) || key === "Tab" || key === "Escape") {
      await endEntry(event);
    } else if (isCharacter(key)) {
      document.execCommand("insertText", false, key);
    } else if (key === "Backspace") {
      document.execCommand("delete");
    }
  }

  async function playWaitingKeys() {
    isPlaying = true;
    try {
      while (waitingKeys.length > 0) await play(waitingKeys.shift());
    } finally {
      isPlaying = false;
    }
  }

  function canBePlayed(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return false;
    return isCharacter(event.key) || event.key in ARROWS || EDITING_KEYS.includes(event.key);
  }

  function opensOrClosesEditor(event) {
    const editor = openEditor();
    if (editor) return endsEntry(event.key, editor);
    return event.target === spreadsheet.element && isCharacter(event.key) && event.key !== " ";
  }

  function onKeyDown(event) {
    if (event.key === "F2" || (event.key === "Escape" && !isPlaying)) entryBeganByTyping = false;
    if (!spreadsheet || !canBePlayed(event)) return;
    if (!isPlaying && !opensOrClosesEditor(event)) return;

    keepFromSpreadsheet(event);
    waitingKeys.push(event);
    if (!isPlaying) playWaitingKeys();
  }

  function onPointerDown() {
    entryBeganByTyping = false;
  }

  // Scrolling. All sizes are in CSS pixels.

  // A cell that starts this near to the far edges of the view is hidden, or nearly, as the headers take up room.
  const BOTTOM_MARGIN = 70;
  const RIGHT_MARGIN = 160;

  // About one column stays in view to the left of a cell that is scrolled to.
  const LEFT_CONTEXT = 80;

  // Scrolls to the cell that starts so far from the corner of its sheet, unless it is in view.
  function reveal(top, left) {
    const view = document.querySelector(".cells .rz-virtual-grid-scroller");
    if (!view) return;

    if (top < view.scrollTop || top > view.scrollTop + view.clientHeight - BOTTOM_MARGIN) {
      view.scrollTop = top - view.clientHeight / 3;
    }
    if (left < view.scrollLeft || left > view.scrollLeft + view.clientWidth - RIGHT_MARGIN) {
      view.scrollLeft = left - LEFT_CONTEXT;
    }
  }

  // These listen while an event is on its way down, and so come before the spreadsheet's own listeners.
  addEventListener("paste", pasteFromKeys, { capture: true });
  addEventListener("keydown", onKeyDown, { capture: true });
  addEventListener("pointerdown", onPointerDown, { capture: true });

  // What CellGrid calls.
  window.plumblineGrid = {
    attach(component) {
      cellGrid = component;
    },
    nextFrame: () => new Promise((resolve) => requestAnimationFrame(() => resolve())),
    reveal,
  };
})();
