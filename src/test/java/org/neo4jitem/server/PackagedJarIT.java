package org.neo4jitem.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What is in the jar that users install, and what is not. */
class PackagedJarIT {
    private static final int JAVA_17 = 61;
    private static final int VERSION_OFFSET = 6;
    private static final Map<String, byte[]> FILES = new TreeMap<>();

    @BeforeAll
    static void readJar() throws IOException {
        try (ZipFile jar = new ZipFile(Artifacts.pluginJar().toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (!entry.isDirectory()) {
                    FILES.put(entry.getName(), jar.getInputStream(entry).readAllBytes());
                }
            }
        }
    }

    @Test
    void holdsNothingThatCouldClashWithTheServerOrAnotherPlugin() {
        assertThat(FILES.keySet())
                .filteredOn(name -> !name.startsWith("org/neo4jitem/"))
                .containsExactlyInAnyOrder("META-INF/MANIFEST.MF", "META-INF/LICENSE", "META-INF/NOTICE");
    }

    @Test
    void carriesTheApacheLicence() {
        assertThat(FILES.get("META-INF/LICENSE")).asString().contains("Apache License", "Version 2.0");
    }

    @Test
    void bringsOnlyThePartOfFastutilThatItUses() {
        assertThat(FILES.keySet())
                .contains("org/neo4jitem/shaded/fastutil/ints/IntArrayList.class")
                .doesNotContain("org/neo4jitem/shaded/fastutil/ints/Int2DoubleRBTreeMap.class");
    }

    @Test
    void everyClassLoadsOnJava17() {
        assertThat(FILES.keySet())
                .filteredOn(name -> name.endsWith(".class"))
                .isNotEmpty()
                .allMatch(name -> ByteBuffer.wrap(FILES.get(name)).getShort(VERSION_OFFSET) <= JAVA_17);
    }
}
