// Which communities is this person in?
// Strongest first, each with five of the other members.
MATCH (person:Person {name: 'Valjean'})-[membership:MEMBER_OF]->(community:Community {itemRun: 'Person/FRIEND'})
RETURN community.communityId AS communityId, membership.strength AS strength, community.size AS size,
       COLLECT {
         MATCH (other)-[theirs:MEMBER_OF]->(community) WHERE other <> person
         RETURN other.name ORDER BY theirs.strength DESC, other.name LIMIT 5
       } AS others
ORDER BY strength DESC, communityId;
