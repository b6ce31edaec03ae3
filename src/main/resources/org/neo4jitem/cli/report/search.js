// Finds nodes by name or id, and communities by caption, whatever the case and the accents.

const MOST_FOUND = 8;
const folded = text => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The places of the texts that hold a word: first those that are it, then those that begin with it. */
function matches(texts, word) {
  const ranks = [[], [], []];
  texts.forEach((text, place) => {
    if (text.includes(word)) {
      ranks[text === word ? 0 : text.startsWith(word) ? 1 : 2].push(place);
    }
  });
  return ranks.flat();
}

function startSearch(result) {
  const form = document.querySelector('#search');
  const input = document.querySelector('#query');
  const close = () => fill('#found');
  let index;

  const search = () => {
    const word = folded(input.value.trim());
    if (!word) {
      return close();
    }
    index ??= {
      names: result.nodes.names.map(folded),
      ids: result.nodes.ids.map(folded),
      captions: result.communities.map(community => folded(captionOf(community))),
    };
    const byId = index.ids.flatMap((id, node) => (id === word ? node : []));
    const nodes = [...new Set([...byId, ...matches(index.names, word)])];
    const communities = matches(index.captions, word).map(place => result.communities[place]);
    const rows = [
      ...nodes.slice(0, MOST_FOUND).map(node => [nodeLink(result, node), note(present([
        result.kind(node).labels, `in ${countedCommunities(result.memberships(node).length)}`]).join(' · '))]),
      ...communities.slice(0, MOST_FOUND / 2).map(community =>
        [communityLink(community), note(`A community of ${number(community.size)}`)]),
    ];
    fill('#found', bullets(rows), note(
      `Found ${counted(nodes.length, 'node')} and ${countedCommunities(communities.length)}.`,
      !result.hasAllNodes && ' The page leaves out some nodes for size.'));
  };

  input.addEventListener('input', search);
  form.addEventListener('submit', event => {
    event.preventDefault();
    search();
    form.querySelector('a')?.click();
  });
  form.addEventListener('keydown', event => {
    const stops = [input, ...form.querySelectorAll('a')];
    const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
    if (step) {
      event.preventDefault();
      stops[stops.indexOf(document.activeElement) + step]?.focus();
    } else if (event.key === 'Escape') {
      input.focus();
      close();
    }
  });
  document.addEventListener('click', event => event.target !== input && !event.target.closest('a') && close());
  addEventListener('hashchange', close);
}
