package org.neo4jitem.search.records;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.neo4jitem.memory.collect.IntLists;
import org.neo4jitem.parallel.Workers;

/**
 * The chance that two records match, after Fellegi and Sunter (1969, doi:10.1080/01621459.1969.10501049), fitted by EM.
 * A shared value counts by how rare it is, a different one counts against the match, and a missing one says nothing.
 */
final class MatchModel {
    private static final int ITERATIONS = 40;
    /** The fit reads about this many pairs that agree in one fine field, and as many that agree in more. */
    private static final int SAMPLE = 30_000;
    /** The shares of some imagined matches that agree in a field, differ within a pool, and differ otherwise. */
    private static final double[] PRIOR = {0.8, 0.05, 0.15};
    /** Nothing can bear out the only fine field, so this share of the pairs that agree in it counts as accidental. */
    private static final double LONE_KEY = 0.01;
    /** With two fine fields, an accident in one looks like an error in the other, so the share is at least this. */
    private static final double TWO_KEYS = 0.5;

    private final Fields fields;
    private final int fine;
    private final double records;
    private final Dependence dependence;
    /** Each field's given weight over the mean one. */
    private final double[] powers;
    /** For each field, how matches are divided among the outcomes of {@link #PRIOR}. */
    private final double[][] outcomes;
    /** For each field, the share of the agreeing pairs that are no matches. */
    private final double[] accidental;
    /** The matches that agree in at least 0, 1, 2 and 3 fine fields. */
    private final double[] matches = new double[4];

    MatchModel(Fields fields, IntLists candidates, Workers workers) {
        this.fields = fields;
        fine = fields.fine();
        records = IntStream.range(0, fields.count())
                .mapToDouble(field -> fields.get(field).records)
                .max()
                .orElseThrow();
        double mean = IntStream.range(0, fields.count())
                .mapToDouble(field -> fields.get(field).weight)
                .average()
                .orElseThrow();
        powers = IntStream.range(0, fields.count())
                .mapToDouble(field -> fields.get(field).weight / mean)
                .toArray();
        outcomes = new double[fields.count()][];
        Arrays.setAll(outcomes, field -> PRIOR);
        accidental = new double[fields.count()];
        Arrays.fill(accidental, 1);
        List<Reservoir> samples = List.of(new Reservoir(), new Reservoir());
        for (int node = 0; node < candidates.count(); node++) {
            workers.checkNowAndThen(node);
            for (long at = candidates.start(node); at < candidates.end(node); at++) {
                Agreement pair = fields.compare(node, candidates.get(at));
                samples.get(Integer.bitCount(pair.agreeing() & fine) > 1 ? 1 : 0)
                        .offer(pair);
            }
        }
        matches[0] = 1 + samples.get(Integer.bitCount(fine) > 1 ? 1 : 0).offered;
        dependence = new Dependence(fields, samples.get(1).pairs);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            workers.check();
            fit(samples);
        }
    }

    double chance(Agreement pair) {
        double odds = 2 * matches[0] * fields.seen() / (records * (records - 1));
        // Where few records share anything, it says something that both do. It says so once, whatever the fields.
        double bothShare = 1;
        for (int field = 0; field < outcomes.length; field++) {
            double ratio = pair.compares(field) ? ratio(pair, field) : 1;
            ratio = powers[field] == 1 ? ratio : Math.pow(ratio, powers[field]);
            odds *= pair.agrees(field) ? ratio : Math.min(1, ratio);
            bothShare = outcome(pair, field) == 1 && fields.get(field).isKey ? Math.max(bothShare, ratio) : bothShare;
        }
        return 1 - 1 / (1 + odds * bothShare);
    }

    /** What a match gains from a field on average, in nats. */
    double information(int field) {
        double agreeing = outcomes[field][0];
        return agreeing * Math.log1p(agreeing / Math.max(fields.get(field).chance, 1 / (records * records)));
    }

    /**
     * Whether the values are shared by matches and by accident. Otherwise they show looser groups, such as segments,
     * which no pair of records can prove.
     */
    boolean explainsSharing() {
        if (Integer.bitCount(fine) == 1) {
            return dependence.involved() == 0;
        }
        boolean someFieldIdentifies = Arrays.stream(accidental).anyMatch(share -> share < 0.75);
        boolean clear = (someFieldIdentifies && matches[2] > 0.1 * matches[0]) || matches[3] > 0.5 * matches[0];
        boolean mostlyIdentifiers =
                2 * Integer.bitCount(fine) >= fields.count() && (fine & ~dependence.involved()) != 0;
        return clear
                || (mostlyIdentifiers && fields.isPartial())
                || ((dependence.involved() == 0 || mostlyIdentifiers) && matches[0] < 0.02 * records + 3);
    }

    private double ratio(Agreement pair, int field) {
        int outcome = outcome(pair, field);
        Fields.Field column = fields.get(field);
        double sharing = fields.isPartial() ? 1 : column.sharing / column.records;
        if (outcome == 0) {
            // Where values are shared by accident, a common one says little. Where not, it only shows a large group.
            double ofValue = pair.frequencies()[field] * sharing;
            double byChance =
                    accidental[field] * (accidental[field] * ofValue + (1 - accidental[field]) * column.chance);
            return outcomes[field][0] / Math.max(byChance, dependence.of(field, pair.agreeing()));
        }
        double pooled = sharing * sharing;
        double byChance = fields.isPartial() ? 1 : outcome == 1 ? pooled - column.chance : 1 - pooled;
        return outcomes[field][outcome] / Math.max(byChance, 1 / records);
    }

    private static int outcome(Agreement pair, int field) {
        return pair.agrees(field) ? 0 : 2 - (pair.pooled() >>> field & 1);
    }

    private void fit(List<Reservoir> samples) {
        double[][] counts = new double[outcomes.length][];
        double imagined = fields.isPartial() ? records : 2;
        Arrays.setAll(
                counts,
                field -> Arrays.stream(PRIOR).map(share -> share * imagined).toArray());
        double[] found = {1, 0, 0, 0};
        for (Reservoir sample : samples) {
            for (Agreement pair : sample.pairs) {
                double weight = chance(pair) * sample.offered / sample.pairs.size();
                for (int least = Math.min(3, Integer.bitCount(pair.agreeing() & fine)); least >= 0; least--) {
                    found[least] += weight;
                }
                for (int field = 0; field < counts.length; field++) {
                    counts[field][outcome(pair, field)] += pair.compares(field) ? weight : 0;
                }
            }
        }
        System.arraycopy(found, 0, matches, 0, found.length);
        for (int field = 0; field < counts.length; field++) {
            outcomes[field] = normalised(counts[field]);
            double pairs = fields.get(field).pairs;
            double fitted = (Math.max(0, pairs - counts[field][0] + imagined * PRIOR[0]) + 1) / (pairs + 1);
            accidental[field] =
                    fine == 1 << field ? LONE_KEY : Math.max(fitted, Integer.bitCount(fine) == 2 ? TWO_KEYS : 0);
        }
    }

    private static double[] normalised(double[] counts) {
        double sum = Arrays.stream(counts).sum();
        return Arrays.stream(counts).map(count -> count / sum).toArray();
    }

    /** A reservoir of pairs. */
    private static final class Reservoir {
        final List<Agreement> pairs = new ArrayList<>();
        final SplittableRandom random = new SplittableRandom(0);
        long offered;

        void offer(Agreement pair) {
            long place = random.nextLong(++offered);
            if (offered <= SAMPLE) {
                pairs.add(pair);
            } else if (place < SAMPLE) {
                pairs.set((int) place, pair);
            }
        }
    }
}
