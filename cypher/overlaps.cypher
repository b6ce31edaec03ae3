// How do the communities overlap?
// A row for each pair that shares a member. jaccard is the shared members over the members of either.
MATCH (a:Community {itemRun: 'Person/FRIEND'})<-[:MEMBER_OF]-(member)-[:MEMBER_OF]->(b:Community {itemRun: a.itemRun})
WHERE a.communityId < b.communityId
WITH a, b, member ORDER BY member.name
WITH a, b, collect(member.name) AS names, count(*) AS shared
RETURN a.communityId AS first, b.communityId AS second, shared,
       toFloat(shared) / (a.size + b.size - shared) AS jaccard, names
ORDER BY shared DESC, first, second;
