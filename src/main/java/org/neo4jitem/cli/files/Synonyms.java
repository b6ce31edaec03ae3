package org.neo4jitem.cli.files;

import java.util.List;
import java.util.stream.Stream;

/** What headers call each column, the likeliest first, as {@code Header} spells names. A colon marks neo4j-admin's. */
final class Synonyms {
    static final List<String> SOURCE = ends(
            ":startid source src from start sender origin head subject citing follower parent u",
            "node1 nodea id1 vertex1 name1 person1 user1 protein1 gene1 character1 entity1 item1");
    static final List<String> TARGET = ends(
            ":endid target dst dest destination tgt to end receiver recipient tail object cited followee child v",
            "node2 nodeb id2 vertex2 name2 person2 user2 protein2 gene2 character2 entity2 item2");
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

    private static List<String> ends(String stems, String others) {
        Stream<String> forms = Stream.of("", "id", "node", "nodeid", "name")
                .flatMap(ending -> words(stems).stream().map(stem -> stem + ending));
        return Stream.concat(forms, words(others).stream()).toList();
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }
}
