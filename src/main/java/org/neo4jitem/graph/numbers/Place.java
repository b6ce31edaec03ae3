package org.neo4jitem.graph.numbers;

import java.util.Arrays;
import java.util.List;

/** A point. If it is geographic, its coordinates begin with the longitude and the latitude, in degrees. */
public record Place(int srid, List<Double> coordinates) {
    private static final List<Integer> WGS_84 = List.of(4326, 4979);

    /** From the code of a coordinate system, as Neo4j has it. */
    public static Place of(int srid, double... coordinates) {
        return new Place(srid, Arrays.stream(coordinates).boxed().toList());
    }

    boolean isGeographic() {
        return WGS_84.contains(srid);
    }
}
