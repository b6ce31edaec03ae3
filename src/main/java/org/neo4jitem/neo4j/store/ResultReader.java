package org.neo4jitem.neo4j.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.neo4j.graphdb.Transaction;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.neo4j.store.marks.LabelForm;
import org.neo4jitem.neo4j.store.marks.MarkForm;
import org.neo4jitem.neo4j.store.marks.PropertyForm;
import org.neo4jitem.neo4j.store.nodes.RelationshipForm;
import org.neo4jitem.neo4j.store.run.Form;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.neo4j.store.tx.Batches;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.StoredPlaces;

/** Reads what one name has in the database: in the places that its run node lists, and in the one to be written. */
final class ResultReader extends StoredPlaces<RunNode, Form> {
    private final Batches batches;
    private final Transaction reader;
    private final String name;
    private final Arena arena;
    private final Workers workers;
    private Optional<RelationshipForm> relationships = Optional.empty();

    ResultReader(Batches batches, String name, Arena arena, Workers workers) {
        super(name, RunNode.find(batches.caller().transaction(), name), arena, workers);
        this.batches = batches;
        this.reader = batches.caller().transaction();
        this.name = name;
        this.arena = arena;
        this.workers = workers;
    }

    /** Reads the prefix or property to be written, if any, and refuses it unless all that it holds is this name's. */
    Optional<MarkForm> readTarget(StorageNames target) {
        refuseClash(target, RunNode.all(reader));
        for (String prefix : target.labelPrefixes()) {
            for (String former : recorded().labelPrefixes()) {
                if (!prefix.equals(former) && StorageNames.canMeet(prefix, former)) {
                    throw new IllegalArgumentException("The labelPrefix '" + prefix + "' can spell the same labels as '"
                            + former + "', which the result '" + name + "' has now. Nothing was changed. "
                            + "Choose another, or remove the result with item.clear first.");
                }
            }
        }
        Optional<MarkForm> form = readMarks(target).stream().findFirst();
        form.ifPresent(marks -> marks.refuseForeign(name));
        return form;
    }

    /** Reads the prefixes and properties of some places. */
    List<MarkForm> readMarks(StorageNames places) {
        List<MarkForm> read = new ArrayList<>();
        for (String prefix : places.labelPrefixes()) {
            read.add(read(
                    recorded().labelPrefixes().contains(prefix),
                    isOwn -> LabelForm.read(reader, prefix, isOwn, arena, workers)));
        }
        for (String key : places.writeProperties()) {
            read.add(read(
                    recorded().writeProperties().contains(key),
                    isOwn -> PropertyForm.read(batches, key, isOwn, arena, workers)));
        }
        forms().addAll(read);
        return read;
    }

    /** Takes community nodes that this call has read before, in place of reading the same places again. */
    void reuse(RelationshipForm form) {
        relationships = Optional.of(form);
    }

    /** Reads the community nodes of some places, if they have any, with their memberships. */
    void readRelationships(StorageNames places) {
        StorageNames own = places.withoutMarksOf(places);
        relationships = own.communityLabels().isEmpty()
                ? Optional.empty()
                : relationships
                        .filter(form -> form.places().equals(own))
                        .or(() -> Optional.of(new RelationshipForm(name, run(), own, batches, arena, workers)));
        relationships.ifPresent(forms()::add);
    }

    Optional<RelationshipForm> relationships() {
        return relationships;
    }
}
