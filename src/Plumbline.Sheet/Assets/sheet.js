// What the page must do in the browser itself, apart from its cells. Everything else happens in C#.
(() => {
  "use strict";

  // The ResultPanel on the server.
  let resultPanel;

  function warnOfUnsavedEdits(event) {
    const hasEdits = document.querySelector('[data-dirty="yes"]') !== null;
    const isTyping = document.activeElement?.isContentEditable;
    if (hasEdits || isTyping) event.preventDefault();
  }

  // A map tells where its frame lies in the SVG, and which coordinates that frame spans.
  function frameOf(map) {
    const [left, top, width, height, west, north, spanEast, spanNorth] = map.dataset.map.split(" ").map(Number);
    return { left, top, width, height, west, north, spanEast, spanNorth };
  }

  function reportMapClick(event) {
    const map = event.target.closest?.("svg[data-map]");
    if (!map) return;

    // The click as shares of the frame, from its top left corner.
    const frame = frameOf(map);
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
    const across = (point.x - frame.left) / frame.width;
    const down = (point.y - frame.top) / frame.height;
    const isInFrame = across >= 0 && across <= 1 && down >= 0 && down <= 1;
    if (!isInFrame) return;

    resultPanel?.invokeMethodAsync("OnMapClick", {
      east: frame.west + across * frame.spanEast,
      north: frame.north - down * frame.spanNorth,
      pixelWidth: frame.spanEast / frame.width,
      pixelHeight: frame.spanNorth / frame.height,
    });
  }

  addEventListener("beforeunload", warnOfUnsavedEdits);
  addEventListener("click", reportMapClick);

  // What the components call.
  window.plumbline = {
    sendMapClicksTo(component) {
      resultPanel = component;
    },

    writesDecimalCommas: () => (1.5).toLocaleString().includes(","),

    download(address) {
      const link = document.createElement("a");
      link.href = address;
      link.download = "";
      link.click();
    },
  };
})();
