package org.neo4jitem.search.records;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.neo4jitem.memory.collect.IntLists;

/**
 * How far one field follows from another among records that are not the same, as a town follows from a postcode. To
 * agree in both is then hardly more than to agree in the first.
 */
final class Dependence {
    private static final int SAMPLE = 20_000;
    /** Fewer pairs show nothing. */
    private static final int FEW = 10;
    /** A field follows from another if it does for this share of the pairs. */
    private static final double OFTEN = 0.1;
    /** The share of pairs by which two fields must exceed what errors explain. */
    private static final double CLEARLY = 0.25;

    private final double[][] follows;
    private int involved;

    Dependence(Fields fields, List<Agreement> candidates) {
        int count = fields.count();
        follows = new double[count][count];
        double least = 1;
        for (int first = 0; first < count; first++) {
            for (int second = 0; second < first; second++) {
                least = Math.min(least, shareApart(candidates, fields.fine(), 1 << first | 1 << second));
            }
        }
        for (int first = 0; first < count; first++) {
            List<Agreement> pairs = sample(fields, first);
            // True matches differ in the other fields now and then too, as the best two fields show. If those show no
            // matches, keys that go together are the groups to find.
            double errors = least <= 0.5 ? Math.min(2 * least, 0.5) + CLEARLY : fields.get(first).isKey ? 1 : 0;
            for (int second = 0; second < count; second++) {
                if (second != first && fields.get(first).chance <= fields.get(second).chance) {
                    int both = 1 << first | 1 << second;
                    double share = shareFollowing(pairs, fields, first, second);
                    involved |= share > 0 ? both : 0;
                    follows[first][second] =
                            share > OFTEN && shareApart(pairs, fields.fine(), both) > errors ? share : 0;
                }
            }
        }
    }

    /** The bits of the fields that go with another among records that differ in the rest. */
    int involved() {
        return involved;
    }

    /** The chance that two different records agree in a field because they agree in others. */
    double of(int field, int agreeing) {
        double most = 0;
        for (int rest = agreeing; rest != 0; rest &= rest - 1) {
            most = Math.max(most, follows[Integer.numberOfTrailingZeros(rest)][field]);
        }
        return most;
    }

    /** Of the pairs that agree in some fields, the share that differ in the other fine ones; 1 if they are few. */
    private static double shareApart(List<Agreement> pairs, int fine, int both) {
        double all = 0;
        double apart = 0;
        for (Agreement pair : pairs) {
            if ((pair.agreeing() & both) == both) {
                all++;
                apart += pair.differsIn(fine & ~both) ? 1 : 0;
            }
        }
        return all < FEW ? 1 : apart / all;
    }

    /** Of the pairs that differ in the other fine fields, the share that agree in the second; 0 if as by chance. */
    private static double shareFollowing(List<Agreement> pairs, Fields fields, int first, int second) {
        double all = 0;
        double agreeing = 0;
        for (Agreement pair : pairs) {
            if (pair.compares(second) && pair.differsIn(fields.fine() & ~(1 << first | 1 << second))) {
                all++;
                agreeing += pair.agrees(second) ? 1 : 0;
            }
        }
        double expected = all * fields.get(second).chance;
        return agreeing > (1 + OFTEN) * expected + 4 * Math.sqrt(expected) + FEW ? agreeing / all : 0;
    }

    /** Pairs that agree in a field, with each holder of a value about as likely to be in one. */
    private static List<Agreement> sample(Fields fields, int field) {
        IntLists holders = fields.holders();
        SplittableRandom random = new SplittableRandom(0);
        List<Agreement> pairs = new ArrayList<>();
        fields.get(field).values.forEach((int value) -> {
            for (int i = 1; fields.of(value) != Fields.NONE && i < holders.size(value); i++) {
                if (random.nextDouble() * fields.get(field).sharing < SAMPLE) {
                    long start = holders.start(value);
                    pairs.add(fields.compare(holders.get(start + i), holders.get(start + random.nextInt(i))));
                }
            }
        });
        return pairs;
    }
}
