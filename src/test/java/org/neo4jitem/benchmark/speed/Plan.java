package org.neo4jitem.benchmark.speed;

import java.io.PrintWriter;

/** What all sections of one benchmark run share. */
record Plan(int warmUps, int rounds, int concurrency, Stores stores, PrintWriter out) {}
