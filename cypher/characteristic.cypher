// Who is most characteristic of each community?
// importance is not stored, so this detects again: pass the config that item.detect had. A rerun of item.detect keeps
// old ids, so after one these ids can differ from the stored ones.
CALL item.stream('Person', 'FRIEND', {th: 0.3})
YIELD node, communityId, importance
WITH communityId, node, importance ORDER BY importance DESC, node.name
RETURN communityId, count(*) AS size, collect(node.name)[..3] AS mostCharacteristic
ORDER BY communityId;
