// Which memberships are sure?
// confidence is not stored, so this detects again: pass the config that item.detect had.
CALL item.stream('Person', 'FRIEND')
YIELD node, communityId, confidence
WITH communityId, node, confidence ORDER BY confidence DESC, node.name
RETURN communityId,
       collect(CASE WHEN confidence >= 0.9 THEN node.name END) AS sure,
       count(CASE WHEN confidence < 0.9 THEN node END) AS leftOut
ORDER BY communityId;
