// The result that the page holds, as ReportData describes it, and the questions that the views ask of it.

const MEMBERSHIP_FIELDS = 5;
const LINKS = 3;

class Result {
  static async unpack(base64) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) {
      bytes[at] = text.charCodeAt(at);
    }
    const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
    return new Result(await new Response(json).json());
  }

  constructor(data) {
    Object.assign(this, data);
    this.communities = this.tiers[0].communities;
    this.top = this.tiers.at(-1).communities;
    this.tiers.forEach(({communities}, tier) => communities.forEach((community, place) =>
      Object.assign(community, {tier, place, parts: [], members: []})));
    this.tiers.forEach(({communities}, tier) => communities.forEach(community => {
      community.group = this.tiers[tier + 1]?.communities[community.parent];
      community.group?.parts.push(community);
    }));
    this.bridges = [];
    this.nodes.memberships.forEach((fields, node) => {
      for (let at = 0; at < fields.length; at += MEMBERSHIP_FIELDS) {
        this.communities[fields[at]]?.members.push(node);
      }
      if (this.isBridge(node)) {
        this.bridges.push(node);
      }
    });
  }

  get hasAllNodes() {
    return this.nodes.names.length === this.totals.nodes;
  }

  name(node) {
    return this.nodes.names[node];
  }

  kind(node) {
    return this.nodes.kinds[this.nodes.kindOf[node]];
  }

  isBridge(node) {
    return this.nodes.memberships[node].length > MEMBERSHIP_FIELDS;
  }

  /** Strongest first. One that is left out for size has no community. */
  memberships(node) {
    const fields = this.nodes.memberships[node];
    return d3.range(0, fields.length, MEMBERSHIP_FIELDS).map(at => ({
      node,
      community: this.communities[fields[at]],
      strength: fields[at + 1],
      confidence: fields[at + 2] < 0 ? undefined : fields[at + 2],
      links: fields[at + LINKS],
      role: this.nodes.roles[fields[at + 4]],
    }));
  }

  communitiesOf(node) {
    return this.memberships(node).map(({community}) => community).filter(Boolean);
  }

  /** The groups that hold a community, from the top down. */
  groupsAbove(community) {
    return community.group ? [...this.groupsAbove(community.group), community.group] : [];
  }

  /**
   * The nodes that are in several of some communities of one tier, each with those. First come the nodes that have
   * the most links outside the one in which they have the most.
   */
  bridgesAmong(communities) {
    const among = new Set(communities);
    const ancestor = community => (!community || among.has(community) ? community : ancestor(community.group));
    const holders = this.communities.map(ancestor);
    const bridges = [];
    for (const node of this.bridges) {
      const fields = this.nodes.memberships[node];
      const links = new Map();
      for (let at = 0; at < fields.length; at += MEMBERSHIP_FIELDS) {
        const holder = holders[fields[at]];
        if (holder) {
          links.set(holder, (links.get(holder) ?? 0) + fields[at + LINKS]);
        }
      }
      if (links.size > 1) {
        bridges.push({node, communities: [...links.keys()], reach: d3.sum(links.values()) - d3.max(links.values())});
      }
    }
    return bridges.sort((one, other) => other.reach - one.reach);
  }

  /** The communities with which one shares members, and those members; the largest overlap first. */
  overlaps(community) {
    const shared = community.members.flatMap(node =>
      this.communitiesOf(node).filter(other => other !== community).map(other => ({other, node})));
    return d3.groups(shared, ({other}) => other)
      .map(([other, pairs]) => ({other, nodes: pairs.map(({node}) => node)}))
      .sort((one, other) => other.nodes.length - one.nodes.length);
  }

  /** The communities to which most of one's links lead, with the percentage of its links. */
  ties(community) {
    const {communities} = this.tiers[community.tier];
    return d3.range(0, community.ties.length, 2)
      .map(at => ({other: communities[community.ties[at]], share: community.ties[at + 1]}))
      .filter(({other}) => other);
  }
}
