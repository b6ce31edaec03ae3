// A sample of 200 invented contacts. The last 40 repeat the first 40, some with a new phone or a slip in the email.
UNWIND range(1, 200) AS id
WITH id, (id - 1) % 160 + 1 AS person
MERGE (contact:Contact {id: id})
SET contact.surname = ['B', 'D', 'F', 'G', 'K', 'L', 'M', 'N'][person % 8] + CASE WHEN id > 160 THEN 'ey' ELSE 'ai' END
                      + ['ler', 'mann', 'ster', 'ton', 'berg', 'dorf', 'wick'][person % 7],
    contact.email = CASE WHEN id > 195 THEN 'usr' WHEN id > 180 THEN ' User' ELSE 'user' END + person + '@example.org',
    contact.phone = CASE WHEN id % 5 = 0 THEN 'none' WHEN id % 7 = 0 THEN '555-9' + id ELSE '555-0' + person END,
    contact.street = CASE WHEN id % 9 > 0 THEN person + ' Mill Lane' END;

// Values must be equal to count, so make keys: the email in lower case, and the surname without its vowels.
// Each key becomes a node, through which item.around can walk.
MATCH (contact:Contact)
WITH contact, reduce(key = toLower(contact.surname), vowel IN ['a', 'e', 'i', 'o', 'u', 'y'] |
                     replace(key, vowel, '')) AS sound
FOREACH (key IN [toLower(trim(contact.email))] | MERGE (value:Email {name: key}) MERGE (contact)-[:EMAIL]->(value))
FOREACH (key IN [sound] | MERGE (value:Sound {name: key}) MERGE (contact)-[:SOUND]->(value))
FOREACH (key IN [contact.phone] | MERGE (value:Phone {name: key}) MERGE (contact)-[:PHONE]->(value))
FOREACH (key IN [street IN [contact.street] WHERE street IS NOT NULL] |
         MERGE (value:Street {name: key}) MERGE (contact)-[:STREET]->(value));

// Find the duplicates.
CALL item.stream(['Contact', 'Email', 'Sound', 'Phone', 'Street'], ['EMAIL', 'SOUND', 'PHONE', 'STREET'],
                 {memberLabels: 'Contact', minCommunitySize: 2})
YIELD node, communityId
WITH communityId, node ORDER BY node.id
RETURN communityId, collect(node.id) AS contacts;

// List the ten most doubtful groups for review, with the values that they share.
CALL item.stream(['Contact', 'Email', 'Sound', 'Phone', 'Street'], ['EMAIL', 'SOUND', 'PHONE', 'STREET'],
                 {memberLabels: 'Contact', minCommunitySize: 2})
YIELD node, communityId, confidence
WITH communityId, collect(node) AS members, min(confidence) AS confidence ORDER BY confidence LIMIT 10
UNWIND members AS member
MATCH (member)-[:EMAIL|SOUND|PHONE|STREET]->(value)
WITH communityId, members, confidence, value, count(*) AS holders WHERE holders > 1
RETURN [member IN members | member.id] AS contacts, confidence, collect(value.name) AS shared ORDER BY confidence;

// Check a new contact, without a run over all the others.
MERGE (new:Contact {id: 201})
SET new.email = 'user51@example.org', new.phone = '555-051', new.surname = 'Geister'
MERGE (email:Email {name: new.email}) MERGE (new)-[:EMAIL]->(email)
MERGE (phone:Phone {name: new.phone}) MERGE (new)-[:PHONE]->(phone)
WITH new
CALL item.around(new, ['Contact', 'Email', 'Sound', 'Phone', 'Street'], ['EMAIL', 'SOUND', 'PHONE', 'STREET'],
                 {memberLabels: 'Contact', minCommunitySize: 2})
YIELD node WHERE node <> new
RETURN node.id AS duplicateOf;
