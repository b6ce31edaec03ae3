// Draws a scene as SVG, with its legend. Every mark is a link, and each kind has a shape of its own.

const circle = radius => d3.symbol(d3.symbolCircle, Math.PI * radius ** 2)();
const SHAPES = {
  community: circle,
  member: circle,
  bridge: radius => `M0,${-radius}L${radius},0L0,${radius}L${-radius},0Z`,
  evidence: radius => d3.symbol(d3.symbolSquare, 2 * radius ** 2)(),
};

/**
 * A scene has `marks` {kind, radius, names, title, address}, `lines` {kind, source, target, width, pull}, a `legend`
 * with words for each kind, and perhaps a `remark`.
 */
function draw({marks, lines, legend, remark}, width, height) {
  layOut(marks, lines, width, height);
  const labels = d3.group(placeLabels(marks, width, height), label => label.mark);
  const svg = d3.create('svg').attr('class', 'scene').attr('viewBox', [0, 0, width, height]).style('font', LABEL_FONT);
  svg.style('--density', Math.min(1, 80 / lines.length + 0.2));
  const strokes = svg.append('g').selectAll().data(lines).join('line')
    .attr('class', line => line.kind)
    .attr('stroke-width', line => line.width)
    .attr('x1', line => rim(line.source, line.target).x).attr('y1', line => rim(line.source, line.target).y)
    .attr('x2', line => rim(line.target, line.source).x).attr('y2', line => rim(line.target, line.source).y);
  const links = svg.append('g').selectAll().data(marks).join('a')
    .attr('href', mark => mark.address)
    .attr('aria-label', mark => mark.title);
  links.append('title').text(mark => mark.title);
  links.append('path')
    .attr('class', mark => mark.kind)
    .attr('transform', mark => `translate(${mark.x},${mark.y})`)
    .attr('d', mark => SHAPES[mark.kind](mark.radius));
  links.selectAll().data(mark => labels.get(mark) ?? []).join('text')
    .classed('outside', label => !boxMeetsMark(label, label.mark))
    .selectAll().data(label => label.rows.map(row => ({row, label}))).join('tspan')
    .attr('x', ({label}) => label.x)
    .attr('y', ({label}, at) => label.top + (at + 0.82) * LINE_HEIGHT)
    .text(({row}) => row);

  const highlight = mark => {
    const own = new Set(lines.filter(line => line.source === mark || line.target === mark));
    const near = new Set([mark, ...[...own].flatMap(line => [line.source, line.target])]);
    strokes.classed('dimmed', line => mark && !own.has(line)).classed('lit', line => own.has(line));
    links.classed('dimmed', other => mark && !near.has(other));
  };
  links.on('pointerenter focus', (event, mark) => highlight(mark)).on('pointerleave blur', () => highlight(undefined));

  const kinds = new Set([...marks, ...lines].map(({kind}) => kind));
  const keys = Object.entries(legend).filter(([kind]) => kinds.has(kind)).map(([kind, words]) => [key(kind), words]);
  return [svg.node(), element('figcaption', {}, bullets(keys), remark && note(remark))];
}

/** A line ends at a community's rim, so one that shows through it is plainly only passing. */
function rim(mark, other) {
  const share = mark.kind === 'community' ? mark.radius / Math.hypot(other.x - mark.x, other.y - mark.y) : 0;
  return {x: mark.x + share * (other.x - mark.x), y: mark.y + share * (other.y - mark.y)};
}

function key(kind) {
  const svg = d3.create('svg').attr('class', 'key').attr('viewBox', [-10, -8, 20, 16]).attr('aria-hidden', true);
  const sample = SHAPES[kind]
    ? svg.append('path').attr('d', SHAPES[kind](6))
    : svg.append('line').attr('x1', -10).attr('x2', 10).attr('stroke-width', kind === 'shared' ? 3 : 1);
  sample.attr('class', kind);
  return svg.node();
}
