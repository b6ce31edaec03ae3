// The pieces of which the page is made. A string always becomes a text node, and never markup.

const PAGE_ROWS = 40;

const number = value => value.toLocaleString('en-US');
const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;
const countedCommunities = count => counted(count, 'community', 'communities');
const captionOf = community => community.caption ?? `Community ${community.id}`;
const present = children => children.flat(Infinity).filter(child => child || child === 0);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...present(children));
  return made;
}

function fill(selector, ...children) {
  document.querySelector(selector).replaceChildren(...present(children));
}

const note = (...children) => element('p', {className: 'note'}, children);
const section = (title, ...children) => element('section', {}, element('h3', {}, title), children);
const bullets = items => element('ul', {}, items.map(item => element('li', {}, item)));

/** A group with a single part has nothing of its own to show. */
function addressOfCommunity(community) {
  return community.parts.length === 1
    ? addressOfCommunity(community.parts[0])
    : `#community-${community.tier}-${community.place}`;
}

const addressOfNode = node => `#node-${node}`;
const communityLink = community => element('a', {href: addressOfCommunity(community)}, captionOf(community));

function nodeLink(result, node) {
  return element('a', {href: addressOfNode(node), className: result.isBridge(node) ? 'bridge' : ''}, result.name(node));
}

/** The first few of some items, and how many more there are. */
function series(items, most, show, separator = ', ') {
  const shown = items.slice(0, most).map((item, at) => [at > 0 && separator, show(item)]);
  return [shown, items.length > most && ` and ${number(items.length - most)} more`];
}

/** A percentage as a figure and a bar. */
function meter(percent, text = `${percent}%`) {
  const bar = element('span', {className: 'bar'});
  bar.style.setProperty('--share', `${Math.min(100, percent)}%`);
  return element('span', {className: 'meter'}, text, bar);
}

/**
 * A table that shows more rows on request. A column has a `title`, a `cell` for a row, and perhaps a `style`: `figure`
 * for numbers, and `minor` if a narrow screen can do without it.
 */
function table(rows, allColumns, firstRows = PAGE_ROWS) {
  const columns = present(allColumns);
  const cell = (tag, {style = ''}, content) => element(tag, {className: style}, content);
  const body = element('tbody');
  const rest = note();
  const showMore = count => {
    const page = rows.slice(body.rows.length, body.rows.length + count);
    const added = page.map(row => element('tr', {}, columns.map(column => cell('td', column, column.cell(row)))));
    body.append(...added);
    const more = () => showMore(PAGE_ROWS)[0].querySelector('a')?.focus();
    rest.replaceChildren(...body.rows.length === rows.length ? [] : [
      `These are the first ${number(body.rows.length)} of ${number(rows.length)}. `,
      element('button', {type: 'button', onclick: more}, 'Show more'),
    ]);
    return added;
  };
  // A button for the last row or two would take as much room as they do.
  showMore(rows.length <= firstRows + 2 ? rows.length : firstRows);
  const head = element('thead', {}, element('tr', {}, columns.map(column => cell('th', column, column.title))));
  return [element('table', {}, head, body), rest];
}
