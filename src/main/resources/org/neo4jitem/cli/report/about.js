// What stays the same in every view: the title, the totals, the warnings, and how the page was made.

function showAbout(result) {
  const {subject, program, date, command, notes, warnings} = result.provenance;
  const {nodes, relationships, overlapping, unassigned, config} = result.totals;
  document.title = `Communities of ${subject}`;
  fill('h1', document.title);
  fill('#totals',
    element('strong', {}, countedCommunities(result.tiers[0].count)),
    ` among ${counted(nodes, 'node')} and ${counted(relationships, 'relationship')}. `,
    element('strong', {className: 'bridge'}, counted(overlapping, 'node is', 'nodes are'), ' in several'),
    unassigned > 0 ? `, and ${number(unassigned)} in none.` : '.');
  fill('#warnings', warnings.map(warning => element('p', {}, element('strong', {}, 'Warning: '), warning)));
  const omitted = omissions(result);
  fill('footer',
    omitted.length > 0 && section('What this page leaves out for size',
      omitted.map(sentence => element('p', {}, sentence)),
      element('p', {}, 'The commands detect and communities write everything as CSV.')),
    section('How it was made',
      element('p', {}, `By ${program} on ${date}. This command repeats it:`),
      element('pre', {}, command),
      notes.map(each => note(each)),
      element('p', {}, 'This config was in effect:'),
      element('pre', {}, config)));
}

function omissions(result) {
  const drawn = d3.sum(result.communities, ({sketch}) => Boolean(sketch));
  return present([
    !result.hasAllNodes && `It has ${number(result.nodes.names.length)} of the ${number(result.totals.nodes)} nodes:`
      + ' the most characteristic members of each community. Only these can be found, and only these count as shared.',
    result.tiers.map(({level, count, communities}) => communities.length < count &&
      `It has the ${number(communities.length)} largest of the ${number(count)} communities of level ${level}.`),
    drawn < result.communities.length && `It draws the links of the ${number(drawn)} largest communities.`,
  ]);
}
