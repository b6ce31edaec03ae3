package org.neo4jitem.store.write;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.store.format.RunRecord;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.format.WriteCounts;
import org.neo4jitem.store.members.MemberForm;
import org.neo4jitem.store.members.PropertyTransport;
import org.neo4jitem.store.relationships.RelationshipTransport;

/**
 * A way to the stored result of one name, for one write. It finds transactions for the work, divides that into batches,
 * and keeps other writers of the name out. It decides nothing about what is written.
 */
public interface Transport {
    String name();

    /** The time of this write. */
    ZonedDateTime now();

    /** What the committed batches have counted. The writer adds what it leaves alone. */
    WriteCounts counts();

    /** The name's run node as it is now. Refuses a format that this version does not know. */
    Optional<RunRecord> run();

    /** The run nodes of all names, at least with their names and places. */
    List<? extends RunRecord> allRuns();

    /** Reads the labels of a prefix. {@code isOwn} tests their marks. */
    MemberForm readLabels(String prefix, LongPredicate isOwn, Arena arena);

    PropertyTransport property(String key);

    RelationshipTransport relationships(StorageNames places);

    /** Changes the run node, or creates it. Refuses if another writer has changed it since this one began to read. */
    void beginRun(Consumer<RunRecord> change);

    /** Changes the run node after {@link #beginRun}. */
    void changeRun(Consumer<RunRecord> change);

    /** The last change of a write to some places. Refuses if another writer has come between. */
    void finishRun(StorageNames places, Consumer<RunRecord> change);

    /** Whether all changes from now on go into one transaction, so that no failure can come between them. */
    default boolean isAtomic() {
        return false;
    }

    /** Tells how many changes follow, for reports of progress. */
    default void expect(long changes) {}
}
