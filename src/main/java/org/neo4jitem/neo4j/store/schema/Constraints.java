package org.neo4jitem.neo4j.store.schema;

import static org.neo4j.graphdb.schema.PropertyType.FLOAT;
import static org.neo4j.graphdb.schema.PropertyType.INTEGER;
import static org.neo4j.graphdb.schema.PropertyType.STRING;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.PropertyType;
import org.neo4j.graphdb.schema.Schema;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.neo4j.store.transactions.Batches;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.neo4j.store.transactions.Failure;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.CommunityRecord;
import org.neo4jitem.store.format.OptionalProperty;
import org.neo4jitem.store.relationships.StoredCommunities;
import org.neo4jitem.store.relationships.StoredRelationships;
import org.neo4jitem.store.write.SchemaLimits;

/**
 * Refuses a write that would break one of the users' constraints, at the first moment that this is known: from the
 * settings alone, from the projected nodes, or from the ids that the communities get.
 */
public final class Constraints implements SchemaLimits {
    private static final Map<String, PropertyType> COMMUNITY =
            Map.of(StoredCommunities.RUN, STRING, StoredCommunities.ID, INTEGER, StoredCommunities.SIZE, INTEGER);
    private static final Map<String, PropertyType> RECORD =
            Map.of(CommunityRecord.RECORD, PropertyType.LIST_INTEGER_NOT_NULL);
    private static final Map<String, PropertyType> MEMBERSHIP = Map.of(StoredRelationships.STRENGTH, FLOAT);
    private static final String OTHER_LABEL = "Choose another communityLabel";
    private static final String DROP = "Drop the constraint, or use item.stream";
    // Nearly every result has this many communities, so these ids are as good as given.
    private static final int FIRST_IDS = 2;

    private final WriteSettings settings;
    private final Transaction reader;
    private final Optional<RunNode> run;
    private final Workers workers;
    private final List<Constraint> all;
    /** The community ids that other nodes have, each with a constraint that forbids a second node with it. */
    private final NavigableMap<Integer, Constraint> takenIds = new TreeMap<>();
    /** The details that are not written, each with a constraint that it could break. */
    private final Map<OptionalProperty, Constraint> barred = new EnumMap<>(OptionalProperty.class);

    private boolean hasCommunityNodes;

    private Constraints(WriteSettings settings, Batches batches, Workers workers) {
        this.settings = settings;
        this.reader = batches.caller().transaction();
        this.run = RunNode.find(reader, settings.name());
        this.workers = workers;
        this.all = batches.inspect(transaction -> read(transaction.schema(), settings));
    }

    /** Reading a constraint locks its label, so no more are read than can matter. */
    private static List<Constraint> read(Schema schema, WriteSettings settings) {
        if (settings.writeAs() != WriteAs.RELATIONSHIPS) {
            return Constraint.of(schema.getConstraints());
        }
        return Stream.of(
                        schema.getConstraints(RunNode.LABEL),
                        schema.getConstraints(Label.label(settings.communityLabel())),
                        schema.getConstraints(RelationshipType.withName(settings.membershipType())),
                        settings.hierarchy()
                                ? schema.getConstraints(RelationshipType.withName(settings.parentType()))
                                : List.<ConstraintDefinition>of())
                .flatMap(definitions -> Constraint.of(definitions).stream())
                .toList();
    }

    /** Reads the constraints, and refuses what the settings alone show. */
    public static Constraints check(WriteSettings settings, Batches batches, Workers workers) {
        Constraints constraints = new Constraints(settings, batches, workers);
        constraints.all.forEach(constraints::checkSettings);
        constraints.checkRoomFor(FIRST_IDS);
        return constraints;
    }

    /** The ids that a write would pass over, for a call that only reads and so is refused nothing. */
    public static IntPredicate takenIds(WriteSettings settings, Batches batches, Workers workers) {
        if (settings.writeAs() != WriteAs.RELATIONSHIPS) {
            return id -> false;
        }
        try {
            Constraints constraints = new Constraints(settings, batches, workers);
            constraints.all.stream()
                    .filter(each -> each.isOnLabel(settings.communityLabel()))
                    .forEach(constraints::noteIds);
            return constraints::isTaken;
        } catch (RuntimeException e) {
            if (Failure.of(e) != Failure.FORBIDDEN) {
                throw e;
            }
            return id -> false;
        }
    }

    /** Explains a broken constraint that could not be foreseen. Any other failure stays as it is. */
    public static RuntimeException explain(RuntimeException failure) {
        if (Failure.of(failure) != Failure.CONSTRAINT) {
            return failure;
        }
        return Failure.explain(
                failure,
                "A constraint stopped the call before its work was done. Drop the constraint (SHOW CONSTRAINTS lists "
                        + "it) and repeat the call, or store the result under another label, type or key. "
                        + failure.getMessage());
    }

    /** Refuses what these nodes show before their communities are known. */
    public void checkNodes(LongArray nodeIds) {
        checkRoomFor(nodeIds.length());
        MemberConstraints members = new MemberConstraints(settings, reader, nodeIds, workers);
        all.forEach(members::check);
    }

    @Override
    public boolean isTaken(int communityId) {
        return takenIds.containsKey(communityId);
    }

    @Override
    public Set<OptionalProperty> barred() {
        return barred.keySet();
    }

    public List<String> warnings() {
        return barred.entrySet().stream()
                .map(bar -> "Community nodes get no " + bar.getKey().key + ", because that could break the constraint '"
                        + bar.getValue().name() + "'. " + OTHER_LABEL + " if you need it.")
                .toList();
    }

    @Override
    public void checkIds(int[] communityIds) {
        for (int id : communityIds) {
            if (isTaken(id)) {
                throw clash(id);
            }
        }
    }

    private void checkSettings(Constraint constraint) {
        if (constraint.isOnLabel(RunNode.LABEL.name())) {
            checkRunNode(constraint);
        }
        if (settings.writeAs() != WriteAs.RELATIONSHIPS) {
            return;
        }
        if (constraint.isOnLabel(settings.communityLabel())) {
            checkCommunityNodes(constraint);
            checkDetails(constraint);
        } else if (constraint.isOnType(settings.membershipType())) {
            checkMemberships(constraint);
        } else if (settings.hierarchy() && constraint.isOnType(settings.parentType()) && constraint.required()) {
            throw constraint.refusal("the relationship to a parent has no properties", "Choose another parentType");
        }
    }

    private void checkRunNode(Constraint constraint) {
        if (constraint.forbidsTypeOf(RunNode.TYPES_OF_KEYS)
                || (run.isEmpty() && constraint.requiresMoreThan(RunNode.TYPES_OF_KEYS.keySet()))) {
            throw constraint.refusal("the node that describes a result has other properties or types", DROP);
        }
        if (run.isPresent() || !constraint.isUniqueAmong(RunNode.TYPES_OF_KEYS.keySet())) {
            return;
        }
        Entities.forEachNode(reader.findNodes(RunNode.LABEL), workers, other -> {
            if (constraint.keys().stream().allMatch(key -> RunNode.mayShare(other, key, settings.name()))) {
                throw constraint.refusal(
                        "the node that describes this result would not differ from another",
                        constraint.keys().contains(RunNode.NAME) ? "Choose another name" : DROP);
            }
        });
    }

    private void checkCommunityNodes(Constraint constraint) {
        if (constraint.requiresMoreThan(COMMUNITY.keySet()) || constraint.forbidsTypeOf(COMMUNITY)) {
            throw constraint.refusal(
                    "a community node is only sure to have a string itemRun and an integer communityId and size",
                    OTHER_LABEL);
        }
        if (!constraint.isUniqueAmong(COMMUNITY.keySet())) {
            return;
        }
        if (!constraint.keys().contains(StoredCommunities.ID)) {
            throw constraint.refusal(
                    "the community nodes of a result differ for certain only in communityId", OTHER_LABEL);
        }
        noteIds(constraint);
    }

    private void noteIds(Constraint constraint) {
        if (constraint.isUniqueAmong(COMMUNITY.keySet())
                && constraint.keys().contains(StoredCommunities.ID)
                && !constraint.keys().contains(StoredCommunities.RUN)) {
            Entities.forEachNode(
                    reader.findNodes(Label.label(constraint.token())), workers, node -> noteId(node, constraint));
        }
    }

    /** A result is of use without its details, so they give way, as they do to a user's own values. */
    private void checkDetails(Constraint constraint) {
        boolean mayRepeat = constraint.unique()
                && !constraint.keys().containsAll(List.of(StoredCommunities.RUN, StoredCommunities.ID));
        if (constraint.forbidsTypeOf(RECORD) || (mayRepeat && constraint.keys().contains(CommunityRecord.RECORD))) {
            throw constraint.refusal("community nodes have a list of integers there, which others share", OTHER_LABEL);
        }
        for (OptionalProperty detail : OptionalProperty.values()) {
            if (constraint.forbidsTypeOf(Map.of(detail.key, typeOf(detail)))
                    || (detail == OptionalProperty.SEED_VALUE
                            && constraint.forbidsTypeOf(Map.of(detail.key, PropertyType.INTEGER)))
                    || (mayRepeat && constraint.keys().contains(detail.key))) {
                barred.put(detail, constraint);
            }
        }
        if (settings.hierarchy() && barred.containsKey(OptionalProperty.LEVEL)) {
            throw constraint.refusal("the nodes of a hierarchy need an integer level, which others share", OTHER_LABEL);
        }
    }

    private static PropertyType typeOf(OptionalProperty detail) {
        return switch (detail) {
            case LEVEL -> PropertyType.INTEGER;
            case UPDATED -> PropertyType.ZONED_DATETIME;
            case CAPTION, SEED_VALUE -> PropertyType.STRING;
        };
    }

    private void checkMemberships(Constraint constraint) {
        if (constraint.requiresMoreThan(MEMBERSHIP.keySet())
                || constraint.forbidsTypeOf(MEMBERSHIP)
                || constraint.isUniqueAmong(MEMBERSHIP.keySet())) {
            throw constraint.refusal(
                    "a membership has only a float strength, which others share", "Choose another membershipType");
        }
    }

    private void noteId(Node node, Constraint constraint) {
        if (settings.name().equals(node.getProperty(StoredCommunities.RUN, null))) {
            hasCommunityNodes = true;
        } else if (node.getProperty(StoredCommunities.ID, null) instanceof Number id
                && id.doubleValue() == id.intValue()
                && id.intValue() >= 0
                && constraint.keys().stream().allMatch(node::hasProperty)) {
            takenIds.put(id.intValue(), constraint);
        }
    }

    /**
     * A result that is new to the label needs the ids that it has, and some more. One that already lives there beside
     * the other nodes passes over their ids instead.
     */
    private void checkRoomFor(long newCommunities) {
        long reach = run.map(RunNode::nextCommunityId).orElse(0L) + newCommunities;
        if (!hasCommunityNodes && !takenIds.isEmpty() && takenIds.firstKey() < reach) {
            throw clash(takenIds.firstKey());
        }
    }

    private IllegalArgumentException clash(int id) {
        return takenIds.floorEntry(id)
                .getValue()
                .refusal(
                        "a node that is not part of the result '" + settings.name() + "' has the communityId " + id
                                + ", which the result may need",
                        OTHER_LABEL);
    }
}
