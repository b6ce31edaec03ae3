// Places the marks of a scene, so that linked ones lie near each other and none covers another.

const MARGIN = 20;
/** Small scenes are laid out several times, until so many marks have been placed. */
const EFFORT = 120;

/** Gives each mark an `x` and a `y`. A mark has a `radius`, and a line a `pull` from 0 to 1. */
function layOut(marks, lines, width, height) {
  const random = d3.randomLcg(0.5);
  const attempts = d3.range(Math.min(10, Math.ceil(EFFORT / marks.length))).map(() => {
    marks.forEach(mark => Object.assign(mark, {x: (random() - 0.5) * width, y: (random() - 0.5) * height}));
    settle(marks, lines, width, height);
    return {clutter: clutter(marks, lines), places: marks.map(({x, y}) => ({x, y}))};
  });
  d3.least(attempts, attempt => attempt.clutter).places.forEach((place, at) => Object.assign(marks[at], place));
}

/** The length of the lines. One that runs through a mark seems to end there, so it counts once more for each. */
function clutter(marks, lines) {
  return d3.sum(lines, ({source, target}) => {
    const [across, down] = [target.x - source.x, target.y - source.y];
    const length = Math.hypot(across, down);
    const hit = marks.filter(mark => {
      const along = ((mark.x - source.x) * across + (mark.y - source.y) * down) / length;
      const aside = Math.abs((mark.x - source.x) * down - (mark.y - source.y) * across) / length;
      return mark !== source && mark !== target && along > 0 && along < length && aside < mark.radius + 4;
    });
    return length * (1 + hit.length);
  });
}

function settle(marks, lines, width, height) {
  // Small marks keep their distance too, which leaves room for their labels.
  const room = Math.min(42, 0.36 * Math.sqrt(width * height / marks.length));
  const apart = () => d3.forceCollide(mark => Math.max(mark.radius + room / 4, room)).iterations(2);
  const degrees = d3.rollup(lines.flatMap(line => [line.source, line.target]), ends => ends.length, mark => mark);
  const springs = d3.forceLink(lines)
    .distance(({source, target}) => source.radius + target.radius + room)
    .strength(({source, target, pull}) => pull / Math.min(degrees.get(source), degrees.get(target)));
  d3.forceSimulation(marks)
    .stop()
    .force('springs', springs)
    .force('repulsion', d3.forceManyBody().strength(-8 * room))
    .force('x', d3.forceX().strength(0.1 * height / width))
    .force('y', d3.forceY().strength(0.1))
    .tick(80)
    .force('apart', apart())
    .alpha(0.5)
    .tick(100);

  stretch(marks, 'x', width, 2.5 * MARGIN);
  stretch(marks, 'y', height, 1.5 * MARGIN);
  const settling = d3.forceSimulation(marks).stop().force('apart', apart());
  const within = (value, radius, length) => Math.max(radius + MARGIN, Math.min(length - radius - MARGIN, value));
  for (let step = 0; step < 40; step++) {
    settling.tick();
    for (const mark of marks) {
      mark.x = within(mark.x, mark.radius, width);
      mark.y = within(mark.y, mark.radius, height);
    }
  }
}

/** Centres the marks along one axis, and spreads them towards its ends. */
function stretch(marks, axis, length, margin) {
  const first = d3.least(marks, mark => mark[axis] - mark.radius);
  const last = d3.greatest(marks, mark => mark[axis] + mark.radius);
  const [from, to] = [first[axis], last[axis]];
  const scale = Math.min(2.5, (length - 2 * margin - first.radius - last.radius) / Math.max(1, to - from));
  for (const mark of marks) {
    mark[axis] = (length + first.radius - last.radius) / 2 + scale * (mark[axis] - (from + to) / 2);
  }
}
