// Starts the page, and shows the view that the address names. So links, the Back button and bookmarks all work.

function viewAt(result, address) {
  const [kind, first, second] = address.slice(1).split('-');
  const community = kind === 'community' && result.tiers[Number(first)]?.communities[Number(second)];
  if (community) {
    return community.tier > 0 ? groupView(result, community) : communityView(result, community);
  }
  return kind === 'node' && result.name(Number(first)) !== undefined ? nodeView(result, Number(first)) : undefined;
}

function showScene({scene}) {
  const figure = document.querySelector('figure');
  figure.hidden = !scene;
  if (scene) {
    const width = Math.max(280, figure.clientWidth);
    const height = Math.max(460, 0.72 * width);
    fill('figure', draw(scene(width * height), width, height));
  }
}

function show(result) {
  const inner = viewAt(result, location.hash);
  const view = inner ?? overview(result);
  const groups = (view.above ?? []).filter(({parts}) => parts.length > 1);
  fill('#trail', inner && bullets([element('a', {href: '#all'}, 'All communities'), ...groups.map(communityLink)]));
  fill('#heading', view.heading);
  fill('#facts', view.facts);
  fill('#panel', view.panel);
  fill('#list', view.list);
  showScene(view);
  return view;
}

async function start() {
  fill('#totals', 'Opening…');
  const result = await Result.unpack(document.querySelector('#data').textContent);
  showAbout(result);
  startSearch(result);
  let view = show(result);
  let width = innerWidth;
  addEventListener('hashchange', () => {
    view = show(result);
    document.querySelector('#heading').focus({preventScroll: true});
    document.querySelector('#trail').scrollIntoView({block: 'nearest'});
  });
  addEventListener('resize', () => {
    if (innerWidth !== width) {
      width = innerWidth;
      showScene(view);
    }
  });
  document.body.classList.add('ready');
}

start().catch(failure => fill('#totals', `This report cannot be opened: ${failure.message}. The file may be damaged,`
  + ' or the browser older than 2023.'));
