// Which four segments do my customers fall into, by what they buy, how much they spend and when they last ordered?
// On shop.cypher. If your spend or recency is an integer, name it in numericProperties. The country only describes.
CALL item.communities(['Customer', 'Product'], 'BOUGHT',
  {communityCount: 4, memberLabels: 'Customer', nodeProperties: ['spend', 'lastOrder'], describeProperties: 'country'})
YIELD communityId, size, caption, traits
RETURN communityId AS segment, size AS customers, caption, [trait IN traits | trait.name] AS traits
ORDER BY segment;
