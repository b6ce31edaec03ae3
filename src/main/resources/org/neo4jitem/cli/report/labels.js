// Finds each mark's label a place where it covers no other label or mark. One that finds none is left out.

const LINE_HEIGHT = 15;
/** A label keeps so far from other marks that it is plain whose it is. */
const CLEARANCE = 6;
const AREA_FOR_A_CAPTION = 15000;
/** So many letters of a name are worth showing, and so many need no better place. */
const LEAST_PART = 5;
const FAIR_PART = 12;
const LABEL_FONT = '12px system-ui, sans-serif';
const ruler = Object.assign(document.createElement('canvas').getContext('2d'), {font: LABEL_FONT});
const widthOf = text => ruler.measureText(text).width;

/** Returns the labels as boxes with their `rows` of text. Earlier marks choose first. */
function placeLabels(marks, width, height) {
  const placed = [];
  const crowded = width * height / marks.length < AREA_FOR_A_CAPTION;
  const isFree = (box, own) => box.left >= 0 && box.top >= 0 && box.right <= width && box.bottom <= height
    && !placed.some(other => boxesMeet(box, other))
    && !marks.some(mark => mark !== own && boxMeetsMark(box, mark, CLEARANCE));
  for (const mark of marks) {
    const inside = labelInside(mark);
    const beside = () => labelsAround(mark, crowded).find(box => isFree(box, mark));
    const label = inside && isFair(inside) ? inside : d3.greatest(present([inside, beside()]), lettersOf);
    if (label) {
      placed.push({...label, mark});
    }
  }
  return placed;
}

/** A mark's label is a list of names. These are its wordings, from all of them down to the first. */
function wordings(names) {
  return names.map((name, dropped) => names.slice(0, names.length - dropped));
}

/** As many whole names as the circle holds or, failing that, the most of the first. */
function labelInside({names, x, y, radius}) {
  const frames = [1, 2, 3, 4, 5]
    .map(count => ({count, width: 2 * Math.sqrt(radius ** 2 - (count * LINE_HEIGHT / 2 - 3) ** 2) - 7}))
    .filter(({width}) => width > 0);
  for (const wording of wordings(names)) {
    const text = wording.join(', ');
    const byName = wording.map((name, at) => (at < wording.length - 1 ? `${name},` : name));
    const rows = frames[byName.length - 1]?.width >= d3.max(byName, widthOf)
      ? byName
      : frames.map(({count, width}) => wrap(text, width, count)).find(each => !isCut(each));
    if (rows) {
      return boxAround(rows, x, y);
    }
  }
  const longest = d3.greatest(frames.map(({count, width}) => wrap(names[0], width, count)), letters);
  return longest && letters(longest) >= LEAST_PART ? boxAround(longest, x, y) : undefined;
}

/** Only a few marks have room for more than the first name beside them. */
function labelsAround({names, x, y, radius}, crowded) {
  const sides = [[0, 1], [0, -1], [1, 0], [-1, 0], [0.8, 0.8], [-0.8, 0.8], [0.8, -0.8], [-0.8, -0.8]];
  const whole = crowded ? [] : wordings(names).map(wording => wrap(wording.join(', '), 150, 2));
  const first = [wrap(names[0], 130, 2), wrap(names[0], 85, 2), wrap(names[0], 85, 1)];
  return [...whole.filter(rows => !isCut(rows)), ...first].flatMap(rows => {
    const {right, bottom} = boxAround(rows, 0, 0);
    return sides.map(([across, down]) => boxAround(
      rows, x + across * (radius + 1) + Math.sign(across) * right, y + down * (radius + 1) + Math.sign(down) * bottom));
  });
}

const isCut = rows => rows.at(-1).endsWith('…');
const letters = rows => rows.join(' ').length;
const isFair = ({rows}) => !isCut(rows) || letters(rows) >= FAIR_PART;
const lettersOf = box => letters(box.rows);

/** Breaks a text into rows. An ellipsis stands for what does not fit. */
function wrap(text, width, count) {
  const words = text.trim().split(/\s+/);
  const rows = [];
  while (words.length > 0 && rows.length < count) {
    let row = words.shift();
    while (words.length > 0 && widthOf(`${row} ${words[0]}`) <= width) {
      row += ` ${words.shift()}`;
    }
    if (widthOf(row) > width || (words.length > 0 && rows.length === count - 1)) {
      return [...rows, shortened(row.replace(/,$/, ''), width)];
    }
    rows.push(row);
  }
  return rows;
}

function shortened(text, width) {
  const letters = [...text.slice(0, 100)];
  while (letters.length > 0 && widthOf(`${letters.join('')}…`) > width) {
    letters.pop();
  }
  return `${letters.join('')}…`;
}

function boxAround(rows, x, y) {
  const halfWidth = d3.max(rows, widthOf) / 2 + 2;
  const halfHeight = rows.length * LINE_HEIGHT / 2 + 1;
  return {rows, x, left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight};
}

const boxesMeet = (one, other) =>
  one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;

const boxMeetsMark = (box, {x, y, radius}, clearance = 0) =>
  Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom)) < radius + clearance;
