// Which six segments do my customers fall into?
// On town.cypher, where residents attend events as customers buy products. The events are evidence, and name the segments.
CALL item.communities(['Resident', 'Event'], 'ATTENDED', {communityCount: 6, memberLabels: 'Resident'})
YIELD communityId, size, traits, topMembers
RETURN communityId AS segment, size AS customers, [trait IN traits | trait.name] AS prefers,
       [member IN topMembers | member.name] AS typical
ORDER BY segment;
