// An invented town, as a small property graph: 48 residents in twelve families, with six employers and six clubs.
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
    resident.employer = ['Bakery', 'Clinic', 'Shipyard', 'School', 'Dairy', 'Garage'][(number / 4 + number % 4) % 6]
WITH collect(resident) AS residents
FOREACH (a IN residents |
  FOREACH (b IN [b IN residents WHERE a.number < b.number AND a.number / 4 = b.number / 4] | MERGE (a)-[:RELATED_TO]->(b))
  FOREACH (b IN [b IN residents WHERE a.number < b.number AND a.employer = b.employer] | MERGE (a)-[:WORKS_WITH]->(b))
  FOREACH (view IN range(1, 8) |
    FOREACH (b IN [residents[(7919 * (8 * a.number + view) * (8 * a.number + view) % 1009) % 48]] |
      FOREACH (other IN CASE WHEN a = b THEN [] ELSE [b] END | MERGE (a)-[:VIEWED]->(other)))))
WITH residents, [
  ['Choir practice', 'Choir concert', 'Choir outing', 'Choir party'],
  ['Football final', 'Football derby', 'Football training', 'Football camp'],
  ['Chess evening', 'Chess open', 'Chess blitz', 'Chess class'],
  ['Rowing regatta', 'Rowing dawn', 'Rowing repairs', 'Rowing dinner'],
  ['Theatre rehearsal', 'Theatre premiere', 'Theatre reading', 'Theatre tour'],
  ['Garden sowing', 'Garden harvest', 'Garden fair', 'Garden walk']
] AS clubs
UNWIND range(0, 5) AS club
UNWIND clubs[club] AS title
MERGE (event:Event {title: title})
FOREACH (guest IN [guest IN residents WHERE (guest.number / 8 + 5 * (guest.number % 4)) % 6 = club] |
  MERGE (guest)-[:ATTENDED]->(event));
