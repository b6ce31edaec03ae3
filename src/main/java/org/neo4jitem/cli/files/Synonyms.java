package org.neo4jitem.cli.files;

import java.util.List;
import java.util.stream.Stream;

/** What headers call each column, the likeliest first, as {@code Header} spells names. A colon marks neo4j-admin's. */
final class Synonyms {
    /** Pairs of names for the source and the target. Those that often mean something else come last. */
    static final List<List<String>> ENDS = Stream.of(
                    ends(":startid/:endid source/target source/dest source/destination src/dst src/dest src/tgt"
                            + " from/to sender/receiver sender/recipient origin/destination head/tail subject/object"
                            + " citing/cited follower/followee parent/child"),
                    pairs("node1/node2 nodea/nodeb id1/id2 vertex1/vertex2 name1/name2 person1/person2 user1/user2"
                            + " protein1/protein2 gene1/gene2 character1/character2 entity1/entity2 item1/item2"),
                    ends("u/v start/end"))
            .flatMap(each -> each)
            .toList();

    static final List<String> SOURCE = ENDS.stream().map(pair -> pair.get(0)).toList();
    static final List<String> TARGET = ENDS.stream().map(pair -> pair.get(1)).toList();
    static final List<String> WEIGHT = words("weight weights edgeweight wt w value strength count");
    static final List<String> TYPE =
            words(":type type relationshiptype reltype edgetype relationship relation predicate interaction kind");

    static final List<String> ID = words(":id id nodeid node key vertex name");
    static final List<String> LABEL = words(":label labels label nodelabel nodetype");
    static final List<String> NAME = words("name title");

    static final List<String> MEMBER = words("node nodeid member vertex id name");
    static final List<String> COMMUNITY =
            words("communityid community cluster clusterid group groupid modularityclass class partition");

    private Synonyms() {}

    private static Stream<List<String>> ends(String stems) {
        return Stream.of("", "id", "node", "nodeid", "name")
                .flatMap(ending -> pairs(stems).map(pair -> List.of(pair.get(0) + ending, pair.get(1) + ending)));
    }

    private static Stream<List<String>> pairs(String text) {
        return words(text).stream().map(pair -> List.of(pair.split("/")));
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }
}
