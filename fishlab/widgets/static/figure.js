// A panel's charts as one SVG file, with the page's styles written into it.

const PAINT = [
  "fill", "fill-opacity", "stroke", "stroke-width", "stroke-opacity", "stroke-dasharray",
  "stroke-linejoin", "opacity", "display", "visibility", "font-family", "font-size",
  "font-weight", "text-anchor", "paint-order", "translate", "scale",
];

function withStyles(original) {
  const copy = original.cloneNode(true);
  const copies = [copy, ...copy.querySelectorAll("*")];
  [original, ...original.querySelectorAll("*")].forEach((node, index) => {
    const style = getComputedStyle(node);
    copies[index].style.cssText = PAINT.map((name) => `${name}:${style.getPropertyValue(name)}`).join(";");
    for (const name of ["fill", "stroke"]) copies[index].removeAttribute(name);
  });
  return copy;
}

function figureOf(panel) {
  const frame = panel.querySelector(".fl-charts").getBoundingClientRect();
  const place = (node, attributes) => {
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    return node;
  };
  const size = { width: frame.width, height: frame.height };
  const figure = place(document.createElementNS(SVG, "svg"), size);
  const paper = getComputedStyle(panel).backgroundColor;
  figure.append(place(document.createElementNS(SVG, "rect"), { ...size, fill: paper }));
  for (const layer of panel.querySelectorAll(".fl-chart > svg")) {
    const { left, top, width, height } = layer.getBoundingClientRect();
    figure.append(place(withStyles(layer), { x: left - frame.left, y: top - frame.top, width, height }));
  }
  return new XMLSerializer().serializeToString(figure);
}
