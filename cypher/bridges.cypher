// Who bridges the most communities?
// Among members of equally many, the one whose strongest community explains least comes first.
MATCH (member)-[membership:MEMBER_OF]->(community:Community {itemRun: 'Person/FRIEND'})
WITH member, membership, community ORDER BY membership.strength DESC, community.communityId
WITH member, collect(community.communityId) AS communityIds, max(membership.strength) AS strongest
WHERE size(communityIds) > 1
RETURN member.name AS name, size(communityIds) AS communities, communityIds
ORDER BY communities DESC, strongest, name
LIMIT 20;
