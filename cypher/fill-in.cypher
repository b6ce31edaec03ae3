// What is this attribute where it is missing?
// On karate.cypher, once some members lack their club. Each gets the value of its strongest community. A row whose known
// value differs from the guess is worth a check. To store the guesses, use a property of their own: SET node.clubGuess = ...
CALL item.stream('Member', 'KNOWS', {seedProperty: 'club', seededOnly: true}) YIELD node, seedValue, strength
WITH node, seedValue, strength ORDER BY strength DESC
WITH node, collect(seedValue)[0] AS guess, max(strength) AS strength
RETURN node.id AS member, node.club AS known, guess, strength
ORDER BY known IS NULL DESC, strength;
