// What do this person's circles look like?
// For Neo4j Browser. Needs no stored result, and reads only the person's surroundings. Each row is one circle.
MATCH (person:Person {name: 'Valjean'})
CALL item.around(person, 'Person', 'FRIEND') YIELD node, communityId
WITH communityId, collect(node) AS members
UNWIND members AS member
MATCH (member)-[friendship:FRIEND]->(other) WHERE other IN members
RETURN communityId, members, collect(friendship) AS friendships
ORDER BY communityId;
