// What each drawing shows: a map of communities, the links of one, or the communities of a node.

const AREA_FOR_A_COMMUNITY = 13000;
const AREA_FOR_A_NODE = 9000;
const LEAST_ON_MAP = 16;
/** With so much room for each community, a map shows its chief bridges in person. */
const AREA_WITH_BRIDGES = 19000;
const MOST_SPOKES = 18;
const MOST_NEIGHBOURS = 4;

/** Areas are in proportion to sizes, and together take a share of the drawing. */
function communityMarks(communities, area, share) {
  const total = d3.sum(communities, ({size}) => size);
  const unit = area * Math.min(share / total, 0.11 / d3.max(communities, ({size}) => size));
  return new Map(communities.map(community => [community, {
    kind: 'community',
    radius: Math.max(4, Math.sqrt(unit * community.size / Math.PI)),
    names: captionOf(community).split(', '),
    title: `${captionOf(community)} (${counted(community.size, 'member')})`,
    address: addressOfCommunity(community),
  }]));
}

function nodeMark(result, node) {
  const {labels, member} = result.kind(node);
  const kind = result.isBridge(node) ? 'bridge' : member ? 'member' : 'evidence';
  return {
    kind,
    radius: kind === 'member' ? 6 : 8,
    names: [result.name(node)],
    title: result.name(node) + (labels.length > 0 ? ` (${labels.join(', ')})` : ''),
    address: addressOfNode(node),
  };
}

function mapScene(result, communities, bridges, area) {
  const shown = communities.slice(0, Math.max(LEAST_ON_MAP, area / AREA_FOR_A_COMMUNITY));
  const few = shown.length <= area / AREA_WITH_BRIDGES;
  const marks = communityMarks(shown, area, few ? 0.3 : 0.36);
  const crossing = bridges
    .map(({node, communities: own}) => ({node, ends: own.map(community => marks.get(community)).filter(Boolean)}))
    .filter(({ends}) => ends.length > 1);
  const spokeCounts = d3.cumsum(crossing, ({ends}) => ends.length);
  const inPerson = crossing.splice(0, few ? d3.bisect(spokeCounts, MOST_SPOKES) : 0)
    .map(({node, ends}) => ({mark: nodeMark(result, node), ends}));
  const spokes = inPerson.flatMap(({mark, ends}) =>
    ends.map(target => ({kind: 'shared', source: mark, target, width: 1.25, pull: 0.8})));
  const bridged = (one, other) => inPerson.some(({ends}) => ends.includes(one) && ends.includes(other));
  const ties = shown.flatMap(community => result.ties(community)
    .filter(({other}) => marks.has(other))
    .slice(0, few ? 2 : 1)
    .filter(({other}) => !bridged(marks.get(community), marks.get(other)))
    .map(({other}, rank) =>
      ({kind: 'tie', source: marks.get(community), target: marks.get(other), width: 1, pull: 0.6 / (rank + 1)})));
  return {
    marks: [...marks.values(), ...inPerson.map(({mark}) => mark)],
    lines: [...distinct([...overlapLines(crossing, few ? 2 : 1), ...ties], [...marks.values()]).reverse(), ...spokes],
    legend: {
      community: `${shown[0].tier > 0 ? 'Group' : 'Community'}, sized by members`,
      bridge: 'Node in several',
      shared: crossing.length > 0 ? 'Largest overlaps' : 'Is in',
      tie: 'Closest by links',
    },
    remark: (shown.length < communities.length
      ? `The map has the ${shown.length} largest of ${number(communities.length)}; the table below goes on. `
      : '') + (shown[0].tier > 0 ? 'Choose a group to zoom in.' : ''),
  };
}

/** Each community's largest overlaps; all of them would hide the map. */
function overlapLines(crossing, each) {
  const counts = d3.rollup(
    crossing.flatMap(({ends}) => d3.cross(ends, ends).filter(([source, target]) => source !== target)),
    pairs => pairs.length, ([source]) => source, ([, target]) => target);
  const most = d3.max(counts.values(), others => d3.max(others.values()));
  return [...counts].flatMap(([source, others]) => d3.sort(others, ([, count]) => -count).slice(0, each)
    .map(([target, count]) => {
      const weight = Math.sqrt(count / Math.max(most, 9));
      return {kind: 'shared', source, target, width: 0.5 + 5 * weight, pull: 0.5 + weight / 2};
    }));
}

/** The first line between each two marks. */
function distinct(lines, marks) {
  const pair = ({source, target}) => d3.sort([marks.indexOf(source), marks.indexOf(target)]).join();
  return d3.groups(lines, pair).map(([, [first]]) => first);
}

function communityScene(result, community, overlaps, area) {
  const {nodes, links, whole} = community.sketch;
  const drawn = nodes.slice(0, whole ? nodes.length : area / AREA_FOR_A_NODE);
  const marks = drawn.map(node => nodeMark(result, node));
  const lines = d3.range(0, links.length, 2)
    .map(at => ({kind: 'link', source: marks[links[at]], target: marks[links[at + 1]], width: 1, pull: 1}))
    .filter(({source, target}) => source && target);
  const neighbours = overlaps
    .map(({other, nodes: shared}) => ({other, ends: marks.filter((mark, at) => shared.includes(drawn[at]))}))
    .filter(({ends}) => ends.length > 0)
    .slice(0, MOST_NEIGHBOURS)
    .map(({other, ends}) => ({mark: {...communityMarks([other], area, 1).get(other), radius: 16}, ends}));
  const spokes = neighbours.flatMap(({mark, ends}) =>
    ends.map(target => ({kind: 'shared', source: mark, target, width: 1.25, pull: 0.3})));
  return {
    marks: [...neighbours.map(({mark}) => mark), ...marks],
    lines: [...lines, ...spokes],
    legend: {
      member: 'Member',
      bridge: 'Member of several',
      evidence: 'No member, but holds them together',
      link: 'Link',
      community: 'Other community',
      shared: 'Is also in',
    },
    remark: !whole && `The drawing has ${drawn.length} of its nodes: the core, and those most linked to it.`,
  };
}

function nodeScene(result, node, area) {
  const memberships = result.memberships(node).filter(({community}) => community).slice(0, LEAST_ON_MAP);
  const marks = communityMarks(memberships.map(({community}) => community), area, 0.22);
  const source = {...nodeMark(result, node), radius: 11};
  return {
    marks: [source, ...marks.values()],
    lines: memberships.map(({community, strength}) =>
      ({kind: 'shared', source, target: marks.get(community), width: 1 + strength / 10, pull: 1})),
    legend: {community: 'Community, sized by members', shared: 'Membership, thicker if stronger'},
    remark: result.communitiesOf(node).length > marks.size && `The drawing has the ${marks.size} strongest.`,
  };
}
