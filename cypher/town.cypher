// An invented town, as a small property graph: 48 residents in twelve families, with three employers and three clubs.
// Club members are linked only through events. VIEWED, the largest type, is noise. Loading it again adds nothing.
WITH [
  ['Moss', 'Ada', 'Ben', 'Cleo', 'Dan'], ['Okafor', 'Efe', 'Femi', 'Gina', 'Hugo'],
  ['Lind', 'Ines', 'Jon', 'Kaja', 'Leo'], ['Rossi', 'Mia', 'Nico', 'Olga', 'Paolo'],
  ['Tanaka', 'Rin', 'Sora', 'Taro', 'Umi'], ['Novak', 'Vera', 'Wim', 'Yana', 'Zed'],
  ['Haddad', 'Amal', 'Basim', 'Dina', 'Emir'], ['Quinn', 'Fay', 'Gus', 'Hope', 'Ian'],
  ['Silva', 'Joana', 'Kai', 'Lia', 'Mateo'], ['Weber', 'Nora', 'Otto', 'Pia', 'Ralf'],
  ['Patel', 'Sita', 'Tej', 'Uma', 'Vik'], ['Dubois', 'Alix', 'Bea', 'Colin', 'Denis']
] AS families
UNWIND range(0, 47) AS number
WITH number, families[number / 4] AS family
MERGE (resident:Resident {number: number})
SET resident.name = family[1 + number % 4] + ' ' + family[0],
    resident.employer = CASE
      WHEN number IN [0, 5, 10, 15, 16, 21, 26, 31] THEN 'Bakery'
      WHEN number IN [1, 6, 11, 12, 32, 37, 42, 47] THEN 'Clinic'
      WHEN number IN [17, 22, 27, 28, 33, 38, 43, 44] THEN 'Shipyard' END
WITH collect(resident) AS residents
FOREACH (a IN residents |
  FOREACH (b IN [b IN residents WHERE a.number < b.number AND a.number / 4 = b.number / 4] | MERGE (a)-[:RELATED_TO]->(b))
  FOREACH (b IN [b IN residents WHERE a.number < b.number AND a.employer = b.employer] | MERGE (a)-[:WORKS_WITH]->(b))
  FOREACH (view IN range(1, 8) |
    FOREACH (b IN [residents[(7919 * (8 * a.number + view) * (8 * a.number + view) % 1009) % 48]] |
      FOREACH (other IN CASE WHEN a = b THEN [] ELSE [b] END | MERGE (a)-[:VIEWED]->(other)))))
WITH residents
UNWIND [
  [['Choir practice', 'Spring concert', 'Carol night', 'Choir outing'], [0, 7, 14, 17, 24, 34, 39, 45]],
  [['Cup final', 'Home match', 'Away match', 'Football training'], [3, 6, 9, 19, 21, 30, 35, 40]],
  [['Chess evening', 'Chess open', 'Blitz night', 'Endgame class'], [2, 8, 13, 23, 25, 28, 36, 42]]
] AS club
UNWIND club[0] AS title
MERGE (event:Event {title: title})
FOREACH (guest IN [number IN club[1] | residents[number]] | MERGE (guest)-[:ATTENDED]->(event));
