// An invented shop: 120 customers of four kinds, each with a spend, a last order, a country and four purchases.
// Loading it again adds nothing.
UNWIND range(0, 119) AS number
WITH number, [
  {spend: 2000, days: 5, country: 'Norway', buys: ['Espresso machine', 'Grinder', 'Beans', 'Scales', 'Milk jug', 'Descaler']},
  {spend: 1500, days: 200, country: 'Austria', buys: ['Skis', 'Ski boots', 'Helmet', 'Goggles', 'Gloves', 'Wax']},
  {spend: 150, days: 20, country: 'Spain', buys: ['Seeds', 'Trowel', 'Compost', 'Pots', 'Twine', 'Gloves']},
  {spend: 60, days: 300, country: 'Ireland', buys: ['Candles', 'Cards', 'Ribbon', 'Baubles', 'Gift wrap', 'Twine']}
][number % 4] AS kind
MERGE (customer:Customer {name: 'Customer ' + number})
SET customer.spend = kind.spend * (1 + number * 37 % 101 / 100.0),
    customer.lastOrder = date('2026-12-01') - duration({days: kind.days + number * 53 % 59}),
    customer.country = CASE WHEN number % 5 = 0 THEN 'France' ELSE kind.country END
FOREACH (purchase IN range(0, 3) |
  MERGE (product:Product {name: kind.buys[(number / 4 + purchase) % 6]})
  MERGE (customer)-[:BOUGHT]->(product));
