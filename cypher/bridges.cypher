// Who bridges communities?
// outsideLinks counts a member's neighbours beyond the community that holds most of them, whether they are in another
// of its communities or in none. So a broker shows even if it is a member of only one.
MATCH (member)-[membership:MEMBER_OF]->(community:Community {itemRun: 'Person/FRIEND'})
WITH member, membership, community ORDER BY membership.links DESC, community.communityId
WITH member, collect(community.communityId) AS communityIds, collect(membership.links) AS links
WITH member, communityIds, links,
     COUNT { MATCH (member)-[:FRIEND]-(other) WHERE other <> member RETURN DISTINCT other } - links[0] AS outsideLinks
WHERE outsideLinks > 0
RETURN member.name AS name, size(communityIds) AS communities, communityIds, links, outsideLinks
ORDER BY outsideLinks DESC, communities DESC, name
LIMIT 20;
