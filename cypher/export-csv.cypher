// How do I export the communities to CSV?
// A row for each membership. In Neo4j Browser, choose Export CSV under the result's download button.
MATCH (member)-[membership:MEMBER_OF]->(community:Community {itemRun: 'Person/FRIEND'})
RETURN coalesce(member.name, member.title) AS name, community.communityId AS communityId,
       membership.strength AS strength,
       substring(reduce(text = '', each IN labels(member) | text + ';' + each), 1) AS label
ORDER BY communityId, strength DESC, name;
