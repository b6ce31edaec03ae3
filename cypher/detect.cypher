// Which communities are there?
// Finds them and stores them under the name 'Person/FRIEND', which the other recipes read.
CALL item.detect('Person', 'FRIEND', {th: 0.3})
YIELD name, communityCount, overlappingNodeCount, unassignedNodeCount, modularity, warnings
RETURN name, communityCount, overlappingNodeCount, unassignedNodeCount, modularity, warnings;
