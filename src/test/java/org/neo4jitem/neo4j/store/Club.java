package org.neo4jitem.neo4j.store;

import static org.neo4jitem.store.WriteAs.RELATIONSHIPS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.cover.portrait.Captioner;
import org.neo4jitem.memory.Arena;
import org.neo4jitem.memory.LongArray;
import org.neo4jitem.memory.MemoryBudget;
import org.neo4jitem.memory.collect.LongVector;
import org.neo4jitem.neo4j.store.run.RunNode;
import org.neo4jitem.neo4j.store.transactions.Batches;
import org.neo4jitem.neo4j.store.transactions.Entities;
import org.neo4jitem.parallel.Monitor;
import org.neo4jitem.parallel.Workers;
import org.neo4jitem.store.CaptionKeys;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;
import org.neo4jitem.store.format.Ledger;
import org.neo4jitem.store.format.StorageNames;
import org.neo4jitem.store.result.LevelRange;
import org.neo4jitem.store.result.NewResult;
import org.neo4jitem.testing.Altered;
import org.neo4jitem.testing.TestServer;

/** A database of people numbered from 0, in which tests store the communities they choose and read them back. */
final class Club {
    final TestServer server;
    final GraphDatabaseService database;
    /** The database that the store is given. */
    GraphDatabaseService given;

    Monitor monitor = Monitor.NONE;
    Duration patience = Batches.PATIENCE;
    int concurrency = 2;
    /** Runs between the opening of the store and the write, where a real call computes. */
    Runnable meanwhile = () -> {};
    /** How many people, from the first, are in the projection. */
    int projected;

    private final long[] nodeIds;

    Club(int people) {
        this(TestServer.shared(), people);
    }

    Club(TestServer server, int people) {
        this.server = server;
        database = server.database();
        given = database;
        nodeIds = new long[people];
        projected = people;
        try (Transaction transaction = database.beginTx()) {
            Arrays.setAll(nodeIds, i -> Entities.id(transaction.createNode(Label.label("Person"))));
            Arrays.sort(nodeIds);
            for (int i = 0; i < people; i++) {
                person(transaction, i).setProperty("id", i);
                person(transaction, i).createRelationshipTo(person(transaction, (i + 1) % people), () -> "FRIEND");
            }
            transaction.commit();
        }
    }

    static WriteSettings as(WriteAs form) {
        return as(form, "club", "", 4);
    }

    /** The default names, each with a suffix. */
    static WriteSettings as(WriteAs form, String name, String suffix, int batchSize) {
        return new WriteSettings(
                name,
                form,
                "Community" + suffix,
                "MEMBER_OF" + suffix,
                "Community_" + suffix,
                50,
                "communityIds" + suffix,
                batchSize,
                false,
                "PART_OF",
                CaptionKeys.DEFAULT);
    }

    /** A bare cover, of no known graph. Its strongest members name a community. */
    static NewResult result(LongArray nodeIds, Cover cover) {
        Captioner naming = Captioner.byScore(cover, member -> cover.strength(cover.membership(member)));
        return new NewResult(
                nodeIds,
                LevelRange.flat(cover),
                0,
                level -> naming,
                Optional.empty(),
                false,
                "{th: 0.3}",
                "{th: 0.3}"::equals);
    }

    /** Replaces the marks in a name's ledger. */
    static void rewriteLedger(TestServer server, String name, BiFunction<RunNode, LongStream, LongStream> change) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(1, Monitor.NONE);
                Transaction transaction = server.database().beginTx()) {
            RunNode run = RunNode.get(transaction, name);
            Ledger ledger = Ledger.read(run.properties(), arena, workers);
            LongVector marks = new LongVector(arena);
            change.apply(run, IntStream.range(0, ledger.size()).mapToLong(ledger::get))
                    .forEach(marks::add);
            Ledger.write(marks, run.properties(), page -> page.accept(run.properties()), arena, workers);
            transaction.commit();
        }
    }

    /** Starts work on another thread, and returns once one more thread waits for a lock. */
    static <T> CompletableFuture<T> startWaiting(Supplier<T> work) {
        long before = threadsWaitingForLocks();
        CompletableFuture<T> started = CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
        while (threadsWaitingForLocks() <= before) {
            if (started.isDone()) {
                throw new AssertionError("It ended without waiting: " + started.join());
            }
            LockSupport.parkNanos(10_000_000);
        }
        return started;
    }

    static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    static Set<Integer> setOf(int... people) {
        return new TreeSet<>(Arrays.stream(people).boxed().toList());
    }

    /** A node's strength rises with the community's number, so that strongest first is not ascending. */
    static Cover cover(int nodeCount, Arena arena, Workers workers, int[]... communities) {
        List<List<Integer>> ofNode = IntStream.range(0, nodeCount)
                .<List<Integer>>mapToObj(i -> new ArrayList<>())
                .toList();
        for (int community = 0; community < communities.length; community++) {
            for (int member : communities[community]) {
                ofNode.get(member).add(community);
            }
        }
        int[][] lists = ofNode.stream()
                .map(list -> list.stream().mapToInt(i -> i).toArray())
                .toArray(int[][]::new);
        double[][] strengths = Arrays.stream(lists)
                .map(list -> IntStream.rangeClosed(1, list.length)
                        .mapToDouble(i -> (double) i / list.length)
                        .toArray())
                .toArray(double[][]::new);
        return Cover.of(lists, strengths, arena, workers);
    }

    Node person(Transaction transaction, int number) {
        return Entities.node(transaction, nodeIds[number]);
    }

    WriteReport write(WriteSettings settings, int[]... communities) {
        return committed(transaction -> write(transaction, settings, communities));
    }

    WriteReport write(Transaction transaction, WriteSettings settings, int[]... communities) {
        return open(transaction, settings, (store, ids, arena, workers) -> {
            Cover cover = cover(projected, arena, workers, communities);
            meanwhile.run();
            return store.write(result(ids, cover), Optional.empty()).report();
        });
    }

    /** What a call does with the store, given the ids of the projected people. */
    interface Work<T> {
        T run(ResultStore store, LongArray ids, Arena arena, Workers workers);
    }

    <T> T open(Transaction transaction, WriteSettings settings, Work<T> work) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(concurrency, monitor);
                ResultStore store =
                        ResultStore.open(new Caller(given, transaction), settings, arena, workers, patience)) {
            LongArray ids = arena.longs(projected);
            IntStream.range(0, projected).forEach(i -> ids.set(i, nodeIds[i]));
            return work.run(store, ids, arena, workers);
        }
    }

    ClearReport clear(String name) {
        return committed(transaction -> clear(transaction, name));
    }

    ClearReport clear(Transaction transaction, String name) {
        try (Arena arena = new Arena(MemoryBudget.UNLIMITED);
                Workers workers = new Workers(concurrency, monitor)) {
            return ResultStore.clear(new Caller(given, transaction), name, arena, workers);
        }
    }

    /** Gives every node another id. */
    void exportAndImport() {
        server.renumber();
        try (Transaction transaction = database.beginTx()) {

            Arrays.setAll(nodeIds, i -> Entities.id(transaction.findNode(Label.label("Person"), "id", i)));
        }
    }

    /** Makes the stored relationships look as format 2 left them, without a ledger. */
    void forgetLedger() {
        rewriteLedger(server, "club", (run, marks) -> LongStream.empty());
        run("MATCH (r:ItemRun) SET r.formatVersion = 2");
    }

    /** Runs an action before each commit of the store's own transactions. If it throws, the commit does not happen. */
    void beforeEachCommit(Runnable action) {
        given = Altered.of(GraphDatabaseService.class, database, Map.of("beginTx", arguments -> {
            InternalTransaction real = (InternalTransaction) database.beginTx();
            return Altered.of(InternalTransaction.class, real, Map.of("commit", none -> {
                action.run();
                real.commit();
                return real;
            }));
        }));
    }

    /** Lets so many of the store's commits succeed, and no more. */
    void failAfter(int commits) {
        AtomicInteger left = new AtomicInteger(commits);
        beforeEachCommit(() -> {
            if (left.getAndDecrement() <= 0) {
                throw new IllegalStateException("The disk is full");
            }
        });
    }

    /** The members of each community id, as a user who knows the settings would find them. */
    Map<Long, Set<Integer>> read(WriteSettings settings) {
        Map<Long, Set<Integer>> communities = new TreeMap<>();
        try (Transaction transaction = database.beginTx()) {
            transaction.findNodes(Label.label("Person")).forEachRemaining(person -> {
                for (long id : idsOf(person, settings)) {
                    int number = ((Number) person.getProperty("id")).intValue();
                    if (!communities.computeIfAbsent(id, key -> new TreeSet<>()).add(number)) {
                        throw new AssertionError(number + " is in community " + id + " twice");
                    }
                }
            });
        }
        return communities;
    }

    /** Every node and relationship, with its id and all that is on it. */
    Set<String> snapshot() {
        Set<String> all = new TreeSet<>();
        try (Transaction transaction = database.beginTx()) {
            for (Node node : transaction.getAllNodes()) {
                Set<String> labels = new TreeSet<>();
                node.getLabels().forEach(label -> labels.add(label.name()));
                all.add(node + " " + labels + text(node.getAllProperties()));
            }
            transaction.getAllRelationships().forEach(each -> all.add(each + text(each.getAllProperties())));
        }
        return all;
    }

    void run(String query) {
        database.executeTransactionally(query);
    }

    /** The one value that a query returns. */
    Object value(String query) {
        return server.single(query).get(0).asObject();
    }

    private static long threadsWaitingForLocks() {
        return Thread.getAllStackTraces().values().stream()
                .filter(stack -> Arrays.toString(stack).contains("ForsetiClient.waitFor"))
                .count();
    }

    <T> T committed(Function<Transaction, T> work) {
        try (Transaction transaction = database.beginTx()) {
            T result = work.apply(transaction);
            transaction.commit();
            return result;
        }
    }

    private static List<Long> idsOf(Node person, WriteSettings settings) {
        List<Long> ids = new ArrayList<>();
        if (settings.writeAs() == RELATIONSHIPS) {
            RelationshipType type = RelationshipType.withName(settings.membershipType());
            for (Relationship membership : person.getRelationships(Direction.OUTGOING, type)) {
                Node community = membership.getEndNode();
                if (membership.hasProperty("strength")
                        && community.hasLabel(Label.label(settings.communityLabel()))
                        && settings.name().equals(community.getProperty("itemRun", ""))) {
                    ids.add((Long) community.getProperty("communityId"));
                }
            }
        } else if (settings.writeAs() == WriteAs.LABELS) {
            person.getLabels()
                    .forEach(label -> ids.add((long) StorageNames.idOfLabel(label.name(), settings.labelPrefix())));
            ids.removeIf(id -> id < 0);
        } else {
            Arrays.stream((long[]) person.getProperty(settings.writeProperty(), new long[0]))
                    .forEach(ids::add);
        }
        return ids;
    }

    private static String text(Map<String, Object> properties) {
        Map<String, String> sorted = new TreeMap<>();
        properties.forEach((key, value) -> sorted.put(key, Arrays.deepToString(new Object[] {value})));
        return sorted.toString();
    }
}
