package org.neo4jitem.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntToLongFunction;
import org.neo4jitem.cli.input.InputGraph;
import org.neo4jitem.cli.input.NodeNames;
import org.neo4jitem.cover.Cover;
import org.neo4jitem.graph.property.LinkList;
import org.neo4jitem.graph.property.LinkType;

/**
 * A graph as it was read, with each node's communities. GraphML has no lists, so the strongest community has columns
 * of its own, to colour by.
 *
 * @param ids gives the id of a community of the cover
 * @param captions one for each community, empty if it has none
 */
public record GraphMl(CaptionedNodes nodes, boolean directed, Cover cover, IntToLongFunction ids, List<String> captions)
        implements Destination.Content {
    /** Gephi draws a node's "label", and has an edge's "type" for its direction. */
    private static final List<String> KEYS = List.of(
            "node label string",
            "node labels string",
            "node communityId long",
            "node strength double",
            "node communityCount int",
            "node communityIds string",
            "node caption string",
            "edge weight double",
            "edge relationshipType string");

    @Override
    public void writeTo(Writer out) throws IOException {
        InputGraph graph = nodes.graph();
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        out.write("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        for (String key : KEYS) {
            out.write("<key for=\"%1$s\" id=\"%2$s\" attr.name=\"%2$s\" attr.type=\"%3$s\"/>\n"
                    .formatted((Object[]) key.split(" ", -1)));
        }
        out.write("<graph edgedefault=\"" + (directed ? "directed" : "undirected") + "\">\n");
        for (int node = 0; node < graph.nodes().count(); node++) {
            out.write(node(node));
        }
        List<String> types = graph.links().types();
        for (int link = 0; link < graph.links().size(); link++) {
            out.write(edge(link, types));
        }
        out.write("</graph>\n</graphml>\n");
    }

    private String node(int node) {
        InputGraph graph = nodes.graph();
        NodeNames naming = graph.naming();
        List<String> labels = graph.nodes().labels(node);
        StringBuilder text = new StringBuilder("<node id=\"" + escaped(naming.uniqueId(node)) + "\">");
        text.append(data("label", nodes.label(node)));
        text.append(labels.isEmpty() ? "" : data("labels", String.join(";", labels)));
        long first = cover.firstMembership(node);
        long end = cover.endMembership(node);
        text.append(data("communityCount", Long.toString(end - first)));
        if (first < end) {
            StringJoiner all = new StringJoiner(",");
            for (long membership = first; membership < end; membership++) {
                all.add(Long.toString(ids.applyAsLong(cover.community(membership))));
            }
            text.append(data("communityId", Long.toString(ids.applyAsLong(cover.community(first)))));
            text.append(data("strength", NumberText.of(cover.strength(first))));
            text.append(data("communityIds", all.toString()));
            String caption = captions.get(cover.community(first));
            text.append(caption.isEmpty() ? "" : data("caption", caption));
        }
        return text.append("</node>\n").toString();
    }

    private String edge(int link, List<String> types) {
        InputGraph graph = nodes.graph();
        LinkList links = graph.links();
        NodeNames naming = graph.naming();
        boolean typed = !types.equals(List.of(LinkType.UNTYPED));
        return "<edge source=\"" + escaped(naming.uniqueId(links.source(link)))
                + "\" target=\"" + escaped(naming.uniqueId(links.target(link))) + "\">"
                + (graph.weighted() ? data("weight", Double.toString(links.weight(link))) : "")
                + (typed ? data("relationshipType", types.get(links.type(link))) : "")
                + "</edge>\n";
    }

    private static String data(String key, String value) {
        return "<data key=\"" + key + "\">" + escaped(value) + "</data>";
    }

    /** A parser would turn a tab or a line's end in an id into a space. What XML cannot hold at all is spelled out. */
    private static String escaped(String text) {
        StringBuilder escaped = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if ("&<>\"\t\n\r".indexOf(next) >= 0) {
                escaped.append("&#").append((int) next).append(';');
            } else if (next < ' ' || next >= '\ufffe') {
                escaped.append(String.format(Locale.ROOT, "\\u%04x", (int) next));
            } else {
                escaped.append(next);
            }
        }
        return escaped.toString();
    }
}
