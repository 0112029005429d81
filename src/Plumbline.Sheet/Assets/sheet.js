// What the page must do in the browser itself. Everything else happens in C#.
(() => {
  const parts = {};

  window.plumbline = {
    parts,
    // Says whether the user writes decimal commas.
    attach: (name, part) => {
      parts[name] = part;
      return (1.5).toLocaleString().includes(",");
    },
    download: (href) => Object.assign(document.createElement("a"), { href, download: "" }).click(),
    drawn: () => new Promise((resolve) => requestAnimationFrame(() => resolve())),
    reveal: (top, left) => {
      const view = document.querySelector(".cells .rz-virtual-grid-scroller");
      if (!view) return;
      if (top < view.scrollTop || top > view.scrollTop + view.clientHeight - 70) view.scrollTop = top - view.clientHeight / 3;
      if (left < view.scrollLeft || left > view.scrollLeft + view.clientWidth - 160) view.scrollLeft = left - 80;
    },
  };

  addEventListener("beforeunload", (event) => {
    if (document.querySelector('[data-dirty="yes"]') || document.activeElement?.isContentEditable) event.preventDefault();
  });

  addEventListener("click", (event) => {
    const map = event.target.closest?.("svg[data-map]");
    if (!map) return;
    const [left, top, width, height, west, north, across, down] = map.dataset.map.split(" ").map(Number);
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
    const [x, y] = [(at.x - left) / width, (at.y - top) / height];
    if (x >= 0 && x <= 1 && y >= 0 && y <= 1) parts.results?.invokeMethodAsync("Click", west + x * across, north - y * down, across / width, down / height);
  });
})();
