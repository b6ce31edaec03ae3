// The views: of all communities, of a group, of one community and of a node. Each gives the groups `above` it, a
// `heading`, its `facts`, a `scene` for an area, a `panel` beside that, and a `list` below.

const PANEL_ROWS = 6;
const STRENGTH = {title: 'Strength', style: 'figure', cell: ({strength}) => meter(strength)};
const CONFIDENCE = {title: 'Confidence', style: 'figure', cell: ({confidence}) => meter(confidence)};
const MEMBERSHIP_TERMS = 'Strength is the share of a node’s links that the community explains.'
  + ' Confidence is the chance that the membership is real.';

function overview(result) {
  const {level, count} = result.tiers.at(-1);
  const grouped = result.tiers.length > 1;
  return {
    ...mapView(result, result.top, typesSection(result)),
    heading: result.top.length === 0 ? 'There is nothing to map' : `Map of the ${grouped ? 'groups' : 'communities'}`,
    facts: grouped && `At the top level, which is ${level}, the communities form ${counted(count, 'broad group')}.`,
  };
}

function groupView(result, group) {
  const parts = group.tier > 1 ? counted(group.parts.length, 'smaller group') : countedCommunities(group.parts.length);
  return {
    ...mapView(result, group.parts, traitsSection(group)),
    above: result.groupsAbove(group),
    heading: captionOf(group),
    facts: `A group of level ${result.tiers[group.tier].level}, with ${membersOf(group)} in ${parts}.`,
  };
}

function mapView(result, communities, firstSection) {
  if (communities.length === 0) {
    return {panel: firstSection};
  }
  const bridges = result.bridgesAmong(communities);
  const shared = d3.rollup(bridges.flatMap(bridge => bridge.communities), all => all.length, community => community);
  const grouped = communities[0].tier > 0;
  return {
    scene: area => mapScene(result, communities, bridges, area),
    panel: [firstSection, bridgesSection(result, bridges)],
    list: section('By size', table(communities, [
      !grouped && {title: 'Id', style: 'figure minor', cell: ({id}) => id},
      {title: grouped ? 'Group' : 'Community', cell: communityLink},
      {title: 'Members', style: 'figure', cell: ({size}) => meter(100 * size / communities[0].size, number(size))},
      {title: 'Shared', style: 'figure', cell: community => number(shared.get(community) ?? 0)},
      grouped && {title: 'Parts', style: 'figure minor', cell: ({parts}) => number(parts.length)},
      communities.some(furtherTraits) && {title: 'Traits', style: 'minor quiet', cell: furtherTraits},
    ])),
  };
}

function communityView(result, community) {
  const overlaps = result.overlaps(community);
  const ties = result.ties(community).filter(({share}) => share > 0);
  const toNode = node => nodeLink(result, node);
  return {
    above: result.groupsAbove(community),
    heading: captionOf(community),
    facts: `Community ${community.id} has ${membersOf(community)}.`
      + (community.sketch ? '' : ' Its drawing is left out for size.'),
    scene: community.sketch && (area => communityScene(result, community, overlaps, area)),
    panel: [
      traitsSection(community),
      section('Core members', element('p', {}, series(community.core, PANEL_ROWS, toNode))),
      section('Shares members with', overlaps.length === 0 ? note('No other community.') : table(overlaps, [
        {title: 'Community', cell: ({other, nodes}) => [communityLink(other), note(series(nodes, 3, toNode))]},
        {title: 'Shared', style: 'figure', cell: ({nodes}) => number(nodes.length)},
      ], MOST_NEIGHBOURS)),
      overlaps.length === 0 && ties.length > 0 && section('Closest by links', table(ties, [
        {title: 'Community', cell: ({other}) => communityLink(other)},
        {title: 'Of its links', style: 'figure', cell: ({share}) => meter(share)},
      ])),
    ],
    list: membersSection(result, community),
  };
}

function nodeView(result, node) {
  const memberships = result.memberships(node);
  const {labels, member} = result.kind(node);
  const id = result.nodes.ids[node];
  const standing = !member
    ? 'It is evidence only, and a member of nothing.'
    : `It is in ${memberships.length === 0 ? 'no community' : countedCommunities(memberships.length)}.`;
  return {
    heading: result.name(node),
    facts: present([labels.join(', '), id && `Id ${id}`, standing]).join(' · '),
    scene: result.communitiesOf(node).length > 0 && (area => nodeScene(result, node, area)),
    panel: memberships.length > 0 && section('Its communities', table(memberships, [
      {title: 'Community', cell: ({community, role, links}) => [
        community ? communityLink(community) : 'One that is left out for size',
        note(present([community && counted(community.size, 'member'), counted(links, 'link'), role]).join(' · ')),
      ]},
      STRENGTH,
      memberships[0].confidence !== undefined && CONFIDENCE,
    ], 2 * PANEL_ROWS), note(MEMBERSHIP_TERMS)),
  };
}

function membersOf({size, labels}) {
  const kinds = d3.sort(Object.entries(labels), ([, count]) => -count);
  return counted(size, 'member')
    + (kinds.length > 1 ? ` (${kinds.map(([label, count]) => `${number(count)}\u00a0${label}`).join(', ')})` : '');
}

function typesSection({totals}) {
  const types = d3.sort(totals.types, ({weight}) => -weight);
  const several = types.length > 1;
  return types.length > 0 && section('What mattered', table(types, [
    {title: 'Type or property', cell: ({name}) => name ?? (several ? 'No type' : 'All links')},
    {title: 'Links', style: 'figure', cell: ({count}) => number(count)},
    several && {title: 'Weight', style: 'figure', cell: ({weight}) => meter(100 * weight, weight.toFixed(2))},
    {title: 'Inside', style: 'figure', cell: ({explained}) => meter(Math.round(100 * explained))},
  ], 2 * PANEL_ROWS), note(
    several && 'A fitted weight runs from 0 for noise to 1 for what tells the most. ',
    'A link is inside if its ends share a community.'));
}

function bridgesSection(result, bridges) {
  return section('Who bridges what', bridges.length === 0 ? note('No node is in two of these.') : table(bridges, [
    {title: 'Node', style: 'name', cell: ({node}) => nodeLink(result, node)},
    {title: 'Is in', style: 'stack', cell: ({communities}) => series(communities, 3, communityLink, '')},
  ], MOST_NEIGHBOURS));
}

/** The name of a number ends in its medians, which get a line of their own. */
const traitParts = ({name}) => name.match(/^(.*) \((median .*)\)$/)?.slice(1) ?? [name];
const traitText = trait => traitParts(trait)[0];

/** The first few that its caption does not give. */
const furtherTraits = community =>
  community.traits.map(traitText).filter(text => !captionOf(community).includes(text)).slice(0, 3).join(' · ');

function traitsSection({traits}) {
  return traits.length > 0 && section('Traits', table(traits, [
    {title: 'Trait', cell: trait => [traitText(trait), traitParts(trait).slice(1).map(text => note(text))]},
    {title: 'Members', style: 'figure', cell: ({share}) => meter(share)},
    {title: 'Lift', style: 'figure', cell: ({lift}) => `${number(lift < 10 ? lift : Math.round(lift))}×`},
  ], PANEL_ROWS), note('Lift is how many times as common a trait is here as in the whole graph.'));
}

function membersSection(result, community) {
  const others = node => result.communitiesOf(node).filter(other => other !== community);
  const members = d3.sort(
    community.members.map(node => result.memberships(node).find(each => each.community === community)),
    ({links}) => -links);
  const missing = community.size - members.length;
  return section('Members',
    missing > 0 && note(`The ${number(missing)} least characteristic are left out for size, here and among the shared.`),
    table(members, [
      {title: 'Node', cell: ({node}) => nodeLink(result, node)},
      Object.keys(community.labels).length > 1 &&
        {title: 'Label', style: 'minor', cell: ({node}) => result.kind(node).labels.join(', ')},
      members.some(({role}) => role) && {title: 'Role', style: 'minor', cell: ({role}) => role},
      {title: 'Links inside', style: 'figure minor', cell: ({links}) => number(links)},
      STRENGTH,
      members[0]?.confidence !== undefined && CONFIDENCE,
      members.some(({node}) => result.isBridge(node)) &&
        {title: 'Also in', style: 'minor', cell: ({node}) => series(others(node), 2, communityLink, ' · ')},
    ]),
    note(MEMBERSHIP_TERMS));
}
