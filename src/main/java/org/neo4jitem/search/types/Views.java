package org.neo4jitem.search.types;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the {@link LayerTrial} says of the layers in one section of a graph. A <em>view</em> is a set of layers that
 * show the same groups, and are searched as one. Layers that show clear groups of their own, such as families and
 * teams, are in different views, so that neither hides the other. Noise is in none.
 */
final class Views {
    /** The view of a layer that is not searched. */
    static final int NONE = -1;

    /** A layer is noise if, with the margin of its forecasts, under this share of its hidden edges is foreseen. */
    private static final double NOISE = 0.05;
    /** What is meant by most of a layer's edges, or of its information. */
    private static final double MOST = 0.75;

    private final LayerTrial trial;
    private final int section;
    private final LayerShapes shapes;
    private final int[] views;
    private final double[] importances;
    private final boolean anyTells;

    /**
     * @param trusted the layers whose weights were given, which count in full whatever is found
     * @param near the layers of near values, which foresee each other in any data, and so set no bar for others
     * @param oneView whether given weights say how the layers compare, which only a common search can respect
     */
    Views(LayerTrial trial, int section, LayerShapes shapes, IntPredicate trusted, IntPredicate near, boolean oneView) {
        this.trial = trial;
        this.section = section;
        this.shapes = shapes;
        views = new int[shapes.layerCount()];
        importances = new double[views.length];
        double best = mostForeseen(layer -> true);
        double rival = mostForeseen(near.negate());
        anyTells = best > 0;
        // Where nothing speaks for telling the layers apart, as in any very small graph, all count alike.
        Arrays.setAll(importances, layer -> !anyTells || trusted.test(layer) ? 1 : weigh(layer, best, rival));
        if (anyTells) {
            Arrays.setAll(views, layer -> importances[layer] == 0 ? NONE : oneView ? 0 : layer);
            layers().filter(layer -> !trusted.test(layer) && isRegional(layer)).forEach(layer -> views[layer] = NONE);
            layers().filter(layer -> views[layer] != NONE).forEach(this::joinView);
        }
    }

    /** A number below that of the layers, or {@link #NONE}. */
    int of(int layer) {
        return views[layer];
    }

    /** How much a layer tells: 1 for the best, and 0 for noise. */
    double importance(int layer) {
        return importances[layer];
    }

    /** The same beside the best layer of its view; 1 if it is in none. */
    double importanceInView(int layer) {
        return views[layer] == NONE
                ? 1
                : importances[layer]
                        / layers().filter(other -> views[other] == views[layer])
                                .mapToDouble(this::importance)
                                .max()
                                .orElse(1);
    }

    boolean anyTells() {
        return anyTells;
    }

    private IntStream layers() {
        return IntStream.range(0, views.length).filter(layer -> shapes.edges(layer) > 0);
    }

    private Forecast forecast(int layer, int byLayer) {
        return trial.of(section, layer, byLayer);
    }

    /** Of the forecasts of a layer's edges, the one that is furthest beyond doubt. */
    private Forecast best(int layer) {
        return Stream.concat(Stream.of(trial.together(section, layer)), layers().mapToObj(by -> forecast(layer, by)))
                .max(Comparator.comparingDouble(forecast -> forecast.foreseen() - forecast.margin()))
                .orElseThrow();
    }

    private double foreseen(int layer) {
        return isStars(layer) ? 1 : best(layer).foreseen();
    }

    private double margin(int layer) {
        return best(layer).margin();
    }

    private double mostForeseen(IntPredicate among) {
        return layers().filter(among)
                .filter(layer -> isStars(layer) || foreseen(layer) - margin(layer) > NOISE)
                .mapToDouble(this::foreseen)
                .max()
                .orElse(0);
    }

    private double weigh(int layer, double best, double rival) {
        // A type that only one group uses has nothing to foresee, but its edges stay in a common cluster.
        if (trial.together(section, layer).held() > Math.max(0.5, shapes.shareOfNodes(layer))) {
            return 1;
        }
        double foreseen = foreseen(layer);
        double margin = margin(layer);
        // A small graph proves little, so there it is enough that chance could give as much, and far less than the
        // best.
        double bar = foreseen < margin ? Math.max(NOISE, rival / 3) : NOISE;
        return foreseen + 2 * margin / 3 < bar ? 0 : Math.min(1, (foreseen + margin / 3) / best);
    }

    /** No edge of a star can be foreseen, but small stars that no other layer accounts for are groups all the same. */
    private boolean isStars(int layer) {
        return shapes.shareInSmallStars(layer) > MOST
                && layers().noneMatch(by ->
                        forecast(layer, by).foreseen() - forecast(layer, by).margin() > NOISE);
    }

    /** Whether a layer shows clear groups without the help of any other. */
    private boolean standsAlone(int layer) {
        Forecast own = forecast(layer, layer);
        return isStars(layer) || (own.agreement() > 0.5 && own.foreseen() > own.margin());
    }

    /**
     * Whether a layer only draws loose borders around the finer groups of another, as a type that is random within each
     * tenant does. It then shapes the levels above those groups, and would only hide them from the search.
     */
    private boolean isRegional(int layer) {
        return layers().anyMatch(finer -> finer != layer
                && standsAlone(finer)
                && forecast(finer, layer).held() > MOST
                && trial.finest(section, finer, finer).held()
                        > 2 * trial.finest(section, layer, finer).held()
                && shapes.shareAmong(layer, finer) > MOST);
    }

    /** Whether one layer's clusters say most of what another's own say of that other's edges. */
    private boolean explains(int by, int layer) {
        return forecast(layer, by).information() > MOST * forecast(layer, layer).information();
    }

    /** Puts a layer in the view of the one that says most of it, unless it does clearly better alone. */
    private void joinView(int layer) {
        layers().filter(by -> by != layer && views[by] != NONE)
                .boxed()
                .max(Comparator.<Integer>comparingDouble(
                                by -> forecast(layer, by).information())
                        .thenComparingDouble(shapes::edges))
                .filter(by -> !standsAlone(layer) || (!isStars(layer) && explains(by, layer)))
                .ifPresent(by -> {
                    int own = views[layer];
                    int joined = views[by];
                    Arrays.setAll(views, each -> views[each] == own ? joined : views[each]);
                });
    }
}
