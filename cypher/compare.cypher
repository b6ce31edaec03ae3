// How do the communities compare with a known attribute?
// On karate.cypher, with the club that each member joined. Scores run from 0 (unrelated) to 1 (the same groups).
CALL () {
  CALL item.stream('Member', 'KNOWS') YIELD node, communityId
  WITH communityId, collect(node) AS members
  RETURN collect(members) AS found
}
CALL () {
  MATCH (member:Member) WHERE member.club IS NOT NULL
  WITH member.club AS club, collect(member) AS members
  RETURN collect(members) AS known
}
WITH found, known, item.compare(found, known) AS scores
RETURN size(found) AS communities, size(known) AS knownGroups, scores.nmi AS nmi, scores.nmiMax AS nmiMax,
       scores.f1 AS f1;
