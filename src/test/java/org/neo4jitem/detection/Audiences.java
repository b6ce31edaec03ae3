package org.neo4jitem.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.neo4jitem.benchmark.input.TypedGraph;
import org.neo4jitem.benchmark.input.TypedGraph.Link;
import org.neo4jitem.benchmark.input.TypedGraph.Node;

/** People who are linked only through the films that they watch, mostly those of their own audience. */
public final class Audiences {
    public static final int FILMS_EACH = 12;

    private Audiences() {}

    /** The people come first, audience by audience, and then the films, likewise. Everyone has seen the last film. */
    public static TypedGraph of(long seed, int... sizes) {
        Random random = new Random(seed);
        List<Node> nodes = new ArrayList<>();
        List<Link> links = new ArrayList<>();
        int people = Arrays.stream(sizes).sum();
        int films = FILMS_EACH * sizes.length;
        for (int audience = 0; audience < sizes.length; audience++) {
            for (int i = 0; i < sizes[audience]; i++) {
                int person = nodes.size();
                nodes.add(new Node(person, "Person", "person " + audience + "." + i));
                for (int film = 0; film < films; film++) {
                    if (random.nextDouble() < (film / FILMS_EACH == audience ? 0.7 : 0.01)) {
                        links.add(new Link(person, "WATCHED", people + film));
                    }
                }
                links.add(new Link(person, "WATCHED", people + films));
            }
        }
        for (int film = 0; film < films; film++) {
            nodes.add(new Node(people + film, "Film", "film " + film / FILMS_EACH + "." + film % FILMS_EACH));
        }
        nodes.add(new Node(people + films, "Film", "blockbuster"));
        return new TypedGraph("audiences", nodes, links);
    }
}
