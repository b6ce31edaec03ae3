// Invented payments: in each of three rings, eight accounts pay eight others, which pass the money on to eight more.
// Loading it again adds nothing.
UNWIND ['A', 'B', 'C'] AS ring
UNWIND [1, 2] AS stage
UNWIND range(0, 7) AS payer
UNWIND [payee IN range(0, 7) WHERE payee <> payer] AS payee
MERGE (source:Account {name: ring + stage + '-' + payer})
MERGE (target:Account {name: ring + (stage + 1) + '-' + payee})
MERGE (source)-[:PAID]->(target);
