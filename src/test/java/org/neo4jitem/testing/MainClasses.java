package org.neo4jitem.testing;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.neo4jitem.call.config.Config;

/** The classes of src/main, wherever they were compiled to. */
public final class MainClasses {
    public static final JavaClasses ALL = new ClassFileImporter()
            .importUrl(Config.class.getProtectionDomain().getCodeSource().getLocation());

    private MainClasses() {}
}
