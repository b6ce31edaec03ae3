// How do I load my own edge list?
// Reads a CSV file from the server's import folder into (:Entity {name})-[:LINK {weight}]->(:Entity). The file needs a
// header row with the columns source, target and, optionally, weight. A file with a faulty line loads nothing.
// Safe to run twice. Afterwards: CALL item.detect('Entity', 'LINK', {relationshipWeightProperty: 'weight'})
CREATE INDEX entity_name IF NOT EXISTS FOR (entity:Entity) ON (entity.name);
CALL db.awaitIndexes();

WITH 'file:///edges.csv' AS file,
     '' AS decimalMark, // '.' or ','; needed only when a weight such as 1,234 can be read in two ways
     ' \t\u200B\uFEFF' AS blanks

// LOAD CSV cannot detect the separator, so cut each line at its quotes: every second piece is then quoted text.
CALL (file) {
  LOAD CSV FROM file AS pieces FIELDTERMINATOR '"'
  WITH linenumber() AS number, [piece IN pieces | replace(coalesce(piece, ''), '\u00A0', ' ')] AS pieces
  RETURN collect({number: number, pieces: pieces}) AS lines
}

// The header is the first line that some separator splits into source and target.
CALL (lines, blanks) {
  UNWIND lines[..100] AS line
  UNWIND [',', ';', '\t', '|'] AS separator
  WITH line, separator, toLower(reduce(text = '', piece IN line.pieces | text + piece)) AS text
  WITH line, separator, [cell IN split(text, separator) | btrim(cell, blanks)] AS names
  WHERE 'source' IN names AND 'target' IN names
  RETURN head(collect({number: line.number, separator: separator})) AS header
}

// Split the lines into cells, take off spaces and quotes, and drop blank rows.
CALL (lines, blanks, header) {
  UNWIND lines AS line
  WITH line, reduce(text = '', i IN range(0, size(line.pieces) - 1) | text + CASE i % 2
         WHEN 0 THEN replace(line.pieces[i], header.separator, '\u001F')
         ELSE '"' + line.pieces[i] + '"' END) AS text
  WITH line, text, [cell IN split(text, '\u001F') | btrim(cell, blanks)] AS cells
  WITH line, text, [cell IN cells | normalize(CASE WHEN cell =~ '".*"'
         THEN btrim(replace(substring(cell, 1, size(cell) - 2), '""', '"'), blanks)
         ELSE cell END)] AS cells
  WHERE any(cell IN cells WHERE cell <> '')
  RETURN collect({number: line.number, text: text, cells: cells, openQuote: size(line.pieces) % 2 = 0}) AS rows
}
WITH decimalMark, header, rows,
     [cell IN head([row IN rows WHERE row.number = header.number]).cells | toLower(cell)] AS names

// Read source, target and weight from each row, or say what is wrong with it.
CALL (decimalMark, header, rows, names) {
  UNWIND rows AS row
  WITH row WHERE [cell IN row.cells | toLower(cell)] <> names
    AND (row.number > header.number OR size([cell IN row.cells WHERE cell <> '']) > 1) // a title may stand above
  WITH row, [name IN ['source', 'target', 'weight'] |
         coalesce(head([i IN range(0, size(names) - 1) WHERE names[i] = name | row.cells[i]]), '')] AS values
  WITH row, values[0] AS source, values[1] AS target, CASE values[2] WHEN '' THEN '1' ELSE values[2] END AS weight
  WITH row, source, target, weight, CASE
    WHEN row.number < header.number THEN 'stands above the header. Move the header to the top.'
    WHEN row.text CONTAINS '\uFFFD' THEN 'is not UTF-8. Save the file as CSV UTF-8.'
    WHEN row.openQuote THEN 'has a quote that is not closed, or a line break in a cell. Remove it.'
    WHEN any(i IN range(0, size(row.cells) - 1) WHERE row.cells[i] <> '' AND coalesce(names[i], '') = '' AND i > 0)
      THEN 'has a cell under no column name. Name the column, or quote the text that holds the separator.'
    WHEN source = '' OR target = '' THEN 'lacks a source or a target. Complete it or remove it.'
    WHEN source + target =~ '(?s).*\\p{Cntrl}.*' THEN 'has a tab or another control character in a name. Remove it.'
    WHEN NOT weight =~ '[+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]{1,2})?'
      OR weight CONTAINS CASE decimalMark WHEN '.' THEN ',' WHEN ',' THEN '.' ELSE ' ' END
      THEN 'has the weight ' + weight + '. Write a plain number of 0 or more, without thousands separators.'
    WHEN decimalMark = '' AND weight =~ '[+]?[1-9][0-9]{0,2}[.,][0-9]{3}'
      AND (weight CONTAINS ',' OR header.separator <> ',')
      THEN 'has the weight ' + weight + ', which can be read in two ways. Set decimalMark.'
  END AS fault
  RETURN collect('Line ' + row.number + ' ' + fault + ' It reads: ' + replace(row.text, '\u001F', header.separator))
           AS faults,
         collect({source: source, target: target, weight: toFloat(replace(weight, ',', '.'))}) AS links
}
WITH links, names, CASE
  WHEN header IS NULL THEN 'No header row names the columns source and target. Add one, and save as CSV UTF-8.'
  WHEN any(wanted IN ['source', 'target', 'weight'] WHERE size([name IN names WHERE name = wanted]) > 1)
    THEN 'The header names a column twice. Rename one.'
  WHEN links = [] THEN 'The file has no rows below its header.'
  ELSE head(faults)
END AS fault

// Cypher cannot raise an error, but date() fails on text that is no date, and quotes the text.
WITH links, names WHERE date('Nothing was loaded. ' + fault) IS NULL
UNWIND links AS link
WITH [name IN names WHERE NOT name IN ['source', 'target', 'weight', '']] AS ignoredColumns,
     link.source AS sourceName, link.target AS targetName, sum(link.weight) AS weight, count(*) AS repeats
MERGE (source:Entity {name: sourceName})
MERGE (target:Entity {name: targetName})
MERGE (source)-[relationship:LINK]->(target)
SET relationship.weight = weight
RETURN sum(repeats) AS rows, count(*) AS relationships, ignoredColumns;
