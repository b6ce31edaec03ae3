package org.neo4jitem.benchmark.quality;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Mean NMI-LFK against the memberships of an overlapping node, for the graphs whose names say how they overlap:
 * {@code _on50_om4} is 50% of the nodes in four communities each.
 */
final class MembershipCurves {
    private static final Pattern OVERLAP = Pattern.compile("(?:^|_)on(\\d{1,3})_om(\\d{1,3})(?:$|_)");

    private record Point(String method, int percent, int memberships, double nmi) {}

    private final List<Point> points = new ArrayList<>();

    MembershipCurves(List<Score> scores) {
        for (Score score : scores) {
            Matcher name = OVERLAP.matcher(score.truth());
            if (name.find()) {
                points.add(new Point(
                        score.method(),
                        Integer.parseInt(name.group(1)),
                        Integer.parseInt(name.group(2)),
                        score.similarity().nmi()));
            }
        }
    }

    /** In the order of the scores. Of a peer that also has a tuned {@code -best} form, only that stronger one. */
    List<String> methods() {
        List<String> all = points.stream().map(Point::method).distinct().toList();
        return all.stream().filter(method -> !all.contains(method + "-best")).toList();
    }

    long graphCount(String method) {
        return points.stream().filter(point -> point.method().equals(method)).count();
    }

    List<Integer> percents() {
        return points.stream().map(Point::percent).distinct().sorted().toList();
    }

    List<Integer> memberships() {
        return points.stream().map(Point::memberships).distinct().sorted().toList();
    }

    SortedMap<Integer, Double> curve(String method, int percent) {
        return points.stream()
                .filter(point -> point.method().equals(method) && point.percent() == percent)
                .collect(groupingBy(Point::memberships, TreeMap::new, averagingDouble(Point::nmi)));
    }
}
