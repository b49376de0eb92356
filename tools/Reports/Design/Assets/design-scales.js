// Numbers as text, as places along an axis and as colours, and the canvas on which they are drawn.
const Scales = (() => {
  // Positive values that span this ratio are shown by their logarithms.
  const wideRatio = { listed: 50, computed: 1000 };
  const ramp = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [222, 200, 20]];
  const palette = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#7a5c00", "#57606a"];
  const shades = Array.from({ length: 48 }, (_, shade) => {
    const along = shade / 48 * (ramp.length - 1);
    const below = Math.floor(along);
    return `rgb(${ramp[below].map((part, k) => Math.round(part + (along - below) * (ramp[below + 1][k] - part)))})`;
  });

  function rounded(value, digits) {
    if (!Number.isFinite(value)) return Number.isNaN(value) ? "–" : value > 0 ? "∞" : "-∞";
    const near = Number(value.toPrecision(Math.min(digits, 17)));
    const size = Math.abs(near);
    return size !== 0 && (size < 1e-3 || size >= 1e6) ? near.toExponential().replace("e+", "e") : String(near);
  }

  // The leading digits that all values in a range share, and that so tell nothing apart.
  const sharedDigits = (least, most) =>
    most > least ? Math.max(0, Math.floor(Math.log10(Math.max(Math.abs(least), Math.abs(most)) / (most - least)))) : 1;

  function text(column, value, digits = 5) {
    if (column.choices) return column.choices[value];
    if (column.kind !== "real") return column.kind === "listed" ? rounded(value, 15) : String(value);
    return rounded(value, digits + sharedDigits(column.least, column.most));
  }

  function evenTicks(least, most, wanted, whole) {
    const rough = (most - least) / wanted;
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = Math.max(whole ? 1 : 0, power * [1, 2, 5, 10].find(factor => factor * power >= rough * 0.75));
    const first = Math.ceil(least / step - 1e-9);
    const count = Math.min(Math.floor(most / step + 1e-9) - first + 1, 3 * wanted);
    return Array.from({ length: count }, (_, k) => Number(((first + k) * step).toPrecision(15)));
  }

  function logTicks(least, most, wanted) {
    const decades = Math.log10(most) - Math.log10(least);
    if (decades < 1) return evenTicks(least, most, wanted, false);
    const factors = decades * 2 > wanted ? [1] : [1, 2, 5];
    const ticks = [];
    for (let power = Math.floor(Math.log10(least)); power <= Math.log10(most) + 1e-9; power += Math.ceil(decades / (wanted + 1))) {
      ticks.push(...factors.map(factor => Number(`${factor}e${power}`)));
    }

    return ticks.filter(tick => tick >= least && tick <= most);
  }

  // An axis from 0 to 1 over a range of numbers. One value alone lies in the middle.
  function numeric(least, most, { log = false, whole = false, listed = null } = {}) {
    const forth = log ? Math.log : value => value;
    const span = forth(most) - forth(least);
    const digits = 7 + sharedDigits(least, most);
    const values = wanted => {
      if (!(span > 0)) return [least];
      if (listed?.length <= wanted + 3) return listed.filter(value => value >= least && value <= most);
      return log ? logTicks(least, most, wanted) : evenTicks(least, most, wanted, whole);
    };
    return {
      least, most, log,
      share: value => span > 0 ? (forth(value) - forth(least)) / span : value === least ? 0.5 : (value - least) * Infinity,
      value: share => log ? Math.exp(forth(least) + share * span) : least + share * span,
      ticks: wanted => values(wanted).map(value => ({ value, label: rounded(value, span > 0 ? digits : 5) })),
    };
  }

  // A column's axis: over the designs' own range or, if asked and there are any, between its bounds.
  function of(column, toBounds = false) {
    if (column.choices) {
      // Of a long list, only the choices that some design makes get a place.
      const used = new Set(column.values);
      const places = [...column.choices.keys()].filter(place => column.choices.length <= 12 || used.has(place));
      const shares = new Map(places.map((place, k) => [place, (k + 0.5) / places.length]));
      return { share: value => shares.get(value), ticks: () => places.map(value => ({ value, label: column.choices[value] })) };
    }

    const [least, most] = toBounds && column.bounds ? column.bounds : [column.least, column.most];
    const ratio = column.kind === "listed" ? wideRatio.listed : column.role === "variable" ? Infinity : wideRatio.computed;
    // Past a trillion, the least value is more likely a rounded zero than the end of a range.
    const log = column.log || (least > 0 && most / least >= ratio && most / least < 1e12 && isSpreadByDecades(column));
    return numeric(least, most, { log, whole: column.kind === "whole" || column.kind === "binary", listed: column.listed });
  }

  // A front that merely ends near 0 is not. Half of the designs must crowd into a tenth of a plain axis.
  function isSpreadByDecades(column) {
    return column.kind === "listed" || 2 * column.values.filter(value => value < column.most / 10).length > column.values.length;
  }

  // Each design's colour.
  function colours(column) {
    if (column.choices) return Array.from(column.values, place => palette[place % palette.length]);
    const scale = of(column);
    return Array.from(column.values, value => shades[Math.min(47, Math.floor(48 * scale.share(value)))] ?? Ink.quiet);
  }

  const title = (column, scale) => {
    const remarks = [column.goal, scale?.log && "log"].filter(Boolean);
    return remarks.length ? `${column.name} (${remarks.join(", ")})` : column.name;
  };

  return { rounded, sharedDigits, text, numeric, of, colours, title, shades, palette };
})();

const Ink = { text: "#24292f", quiet: "#57606a", axis: "#8c959f", grid: "#e8eaed", faded: "#d8dce0", selected: "#d55e00" };

// Clears a canvas and gives its pen, in CSS pixels. Browsers draw nothing on a canvas that is too wide.
function freshPen(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const ratio = Math.min(devicePixelRatio, 16000 / width);
  canvas.width = width * ratio;
  canvas.height = height * ratio;
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.font = `12px ${getComputedStyle(canvas).fontFamily}`;
  pen.textBaseline = "middle";
  pen.lineJoin = "round";
  return pen;
}

// A point that is not finite breaks the line.
function strokeThrough(pen, points, colour, width = 1) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.beginPath();
  let isJoined = false;
  for (const [x, y] of points) {
    if (isJoined) pen.lineTo(x, y);
    else pen.moveTo(x, y);
    isJoined = Number.isFinite(x + y);
  }

  pen.stroke();
}

function writeText(pen, text, x, y, { align = "center", colour = Ink.text, room = Infinity, angle = 0 } = {}) {
  let letters = [...text].slice(0, 200);
  while (letters.length > 2 && pen.measureText(letters.join("")).width > room) letters = [...letters.slice(0, -2), "…"];
  pen.save();
  pen.translate(x, y);
  pen.rotate(angle);
  pen.textAlign = align;
  pen.fillStyle = colour;
  pen.fillText(letters.join(""), 0, 0);
  pen.restore();
}

// Draws the grid, ticks and titles of a flat chart, and returns the function that places a pair of values on it.
function drawFrame(pen, across, up) {
  const { clientWidth: width, clientHeight: height } = pen.canvas;
  const widest = ticks => Math.min(90, Math.max(0, ...ticks.map(tick => pen.measureText(tick.label).width)));
  const upTicks = up.scale.ticks(6);
  const left = 34 + widest(upTicks);
  const right = width - 10;
  const bottom = height - 48;
  const inset = 14;
  const xOf = value => left + inset + across.scale.share(value) * (right - left - 2 * inset);
  const yOf = value => bottom - inset - up.scale.share(value) * (bottom - 2 * inset);

  for (const { value, label } of upTicks) {
    strokeThrough(pen, [[left, yOf(value)], [right, yOf(value)]], Ink.grid);
    writeText(pen, label, left - 6, yOf(value), { align: "right", room: 90 });
  }

  let taken = 0;
  for (const { value, label } of across.scale.ticks(Math.max(3, Math.floor((right - left) / 90)))) {
    const half = widest([{ label }]) / 2;
    const x = Math.min(xOf(value), width - half);
    strokeThrough(pen, [[xOf(value), 0], [xOf(value), bottom]], Ink.grid);
    if (x - half < taken) continue;
    writeText(pen, label, x, bottom + 14, { room: 90 });
    taken = x + half + 8;
  }

  strokeThrough(pen, [[left, 0], [left, bottom], [right, bottom]], Ink.axis);
  writeText(pen, across.title, (left + right) / 2, height - 10, { room: right - left });
  writeText(pen, up.title, 9, bottom / 2, { room: bottom, angle: -Math.PI / 2 });
  return (x, y) => [xOf(x), yOf(y)];
}

// Calls back now, and whenever the element's width changes.
function followWidth(element, redraw) {
  let width = element.clientWidth;
  redraw();
  new ResizeObserver(() => {
    if (width === element.clientWidth) return;
    width = element.clientWidth;
    requestAnimationFrame(redraw);
  }).observe(element);
}
