package org.neo4jitem.detection;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.neo4jitem.annotation.PublicApi;
import org.neo4jitem.graph.property.Members;
import org.neo4jitem.graph.property.PropertyGraph;
import org.neo4jitem.paper.ItemSettings;
import org.neo4jitem.search.rules.SizeLimits;

/**
 * What to compute.
 *
 * @param th how much of its neighbourhood a seed may share with an earlier seed, 0 to 1
 * @param overlapPenalty the refinement's weight on the prior, 0 or more; chosen from the graph when empty
 * @param maxCommunitySize a larger community is divided, and becomes the parent of its parts
 * @param communityCount exactly this many communities; the graph decides when empty
 * @param broad whether to find the few broad groups, as {@code communityCount: 'auto'} does
 * @param seededOnly whether a graph with known members gets no communities but theirs
 */
@PublicApi
public record Settings(
        double th,
        Expansion expansion,
        boolean refine,
        OptionalDouble overlapPenalty,
        int minCommunitySize,
        int maxIterations,
        int maxCommunitySize,
        OptionalInt communityCount,
        boolean broad,
        boolean seededOnly) {
    public static final Settings DEFAULT = new Settings(
            0.3,
            Expansion.EM,
            true,
            OptionalDouble.empty(),
            3,
            20,
            Integer.MAX_VALUE,
            OptionalInt.empty(),
            false,
            false);

    /** ITEM as the paper has it. */
    public static final Settings PUBLISHED = builder().refine(false).build();

    ItemSettings ofItem() {
        return new ItemSettings(th, expansion == Expansion.CONDUCTANCE, refine, maxIterations);
    }

    /** Whether the number of communities is settled before the search, by the user or from the broad groups. */
    public boolean isCounted() {
        return broad || communityCount.isPresent();
    }

    SizeLimits limits(PropertyGraph graph) {
        return new SizeLimits(Members.of(graph), minCommunitySize, maxCommunitySize);
    }

    /** Starts from {@link #DEFAULT}. */
    public static Builder builder() {
        return DEFAULT.toBuilder();
    }

    /** Starts from these settings. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Sets values by name, and leaves the others as they were. */
    public static final class Builder {
        private double th;
        private Expansion expansion;
        private boolean refine;
        private OptionalDouble overlapPenalty;
        private int minCommunitySize;
        private int maxIterations;
        private int maxCommunitySize;
        private OptionalInt communityCount;
        private boolean broad;
        private boolean seededOnly;

        private Builder(Settings start) {
            th = start.th;
            expansion = start.expansion;
            refine = start.refine;
            overlapPenalty = start.overlapPenalty;
            minCommunitySize = start.minCommunitySize;
            maxIterations = start.maxIterations;
            maxCommunitySize = start.maxCommunitySize;
            communityCount = start.communityCount;
            broad = start.broad;
            seededOnly = start.seededOnly;
        }

        public Builder th(double value) {
            th = value;
            return this;
        }

        public Builder expansion(Expansion value) {
            expansion = value;
            return this;
        }

        public Builder refine(boolean value) {
            refine = value;
            return this;
        }

        public Builder overlapPenalty(OptionalDouble value) {
            overlapPenalty = value;
            return this;
        }

        public Builder minCommunitySize(int value) {
            minCommunitySize = value;
            return this;
        }

        public Builder maxIterations(int value) {
            maxIterations = value;
            return this;
        }

        public Builder maxCommunitySize(int value) {
            maxCommunitySize = value;
            return this;
        }

        public Builder communityCount(OptionalInt value) {
            communityCount = value;
            broad = false;
            return this;
        }

        /** Asks for the few broad groups, in place of a given number. */
        public Builder autoCommunityCount() {
            communityCount = OptionalInt.empty();
            broad = true;
            return this;
        }

        public Builder seededOnly(boolean value) {
            seededOnly = value;
            return this;
        }

        /** Refuses a value out of its range. */
        public Settings build() {
            require(th >= 0 && th <= 1, "th", th, "from 0 to 1");
            overlapPenalty.ifPresent(
                    value -> require(value >= 0 && value <= 100, "overlapPenalty", value, "from 0 to 100"));
            require(minCommunitySize >= 1, "minCommunitySize", minCommunitySize, "at least 1");
            require(
                    maxCommunitySize >= minCommunitySize,
                    "maxCommunitySize",
                    maxCommunitySize,
                    "at least minCommunitySize, which is " + minCommunitySize);
            require(maxIterations >= 1, "maxIterations", maxIterations, "at least 1");
            communityCount.ifPresent(value -> {
                require(value >= 1, "communityCount", value, "at least 1");
                require(refine, "communityCount", value, "left out without refinement");
            });
            require(refine || !broad, "communityCount", "'auto'", "left out without refinement");
            return new Settings(
                    th,
                    expansion,
                    refine,
                    overlapPenalty,
                    minCommunitySize,
                    maxIterations,
                    maxCommunitySize,
                    communityCount,
                    broad,
                    seededOnly);
        }

        private static void require(boolean holds, String name, Object value, String range) {
            if (!holds) {
                throw new IllegalArgumentException(name + " is " + value + ", but must be " + range + ".");
            }
        }
    }

    /** How seeds grow into communities. */
    public enum Expansion {
        EM,
        CONDUCTANCE
    }
}
