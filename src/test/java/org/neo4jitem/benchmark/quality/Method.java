package org.neo4jitem.benchmark.quality;

import java.util.Map;

/** The ways of calling the plugin that the quality benchmark scores. */
enum Method {
    DEFAULT("default", Map.of()),
    PUBLISHED("published ITEM", Map.of("refine", false)),
    SMC("SMC", Map.of("expansion", "conductance", "refine", false));

    private final String title;
    private final Map<String, Object> config;

    Method(String title, Map<String, Object> config) {
        this.title = title;
        this.config = config;
    }

    String title() {
        return title;
    }

    Map<String, Object> config() {
        return config;
    }
}
