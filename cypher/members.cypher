// Who is in this community?
// The core comes first: links counts the member's neighbours in the community, and strength is the share of its
// relationships that the community explains. For a higher level see walk-down.cypher.
MATCH (member)-[membership:MEMBER_OF]->(:Community {itemRun: 'Person/FRIEND', communityId: 0})
RETURN member.name AS name, membership.strength AS strength, membership.links AS links
ORDER BY links DESC, strength DESC, name;
