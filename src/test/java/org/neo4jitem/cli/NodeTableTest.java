package org.neo4jitem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.neo4jitem.cli.Cli.ExitCodes;
import org.neo4jitem.cli.Cli.Outcome;

/** What {@code --nodes} adds to an edge list. */
class NodeTableTest {
    private static final String TRIANGLE = "source,target\n1,2\n2,3\n3,1\n";

    @TempDir
    private Path folder;

    @Test
    void namesAndLabelsFollowTheOtherColumns() {
        Outcome outcome =
                detect(TRIANGLE, "ID;Label;Name\n1;Person;Ada\n2;Person;\n3;\"Person;Admin\";Cleo\n4;Person;Dev", "");

        assertThat(outcome.out()).startsWith("node,communityId,strength,").containsPattern("^[^\n]*,name,label\n");
        assertThat(outcome.column("name")).containsExactly("Ada", "2", "Cleo");
        assertThat(outcome.column("label")).containsExactly("Person", "Person", "Person;Admin");
        assertThat(outcome.err()).contains("Nodes: 4.", "in none: 1.");
    }

    @Test
    void gephisLabelIsAName() {
        assertThat(detect(TRIANGLE, "Id,Label\n1,Ada\n2,Ben\n3,Cleo", "").column("name"))
                .containsExactly("Ada", "Ben", "Cleo");
    }

    @Test
    void anIdIsUniqueOnlyWithinItsSpace() {
        Path films = Samples.write(folder, "films.csv", "filmId:ID(Film),title\n1,Heat\n2,Up");
        String edges = ":START_ID(Person),:END_ID(Film)\n1,1\n1,2\n2,1\n2,2";

        Outcome outcome = detect(edges, "personId:ID(Person),name\n1,Ada\n2,Ben", " --nodes " + films);

        assertThat(outcome.rows())
                .map(row -> row.getField("label") + " " + row.getField("node") + " " + row.getField("name"))
                .containsExactlyInAnyOrder("Person 1 Ada", "Person 2 Ben", "Film 1 Heat", "Film 2 Up");
        assertThat(detect(edges, "id,name\n1,Ada", "").error(ExitCodes.FILE)).contains("two kinds of ids");
    }

    @Test
    void neo4jAdminsOptionsAndTypesAreNoPartOfAName() {
        String nodes = "\"key:ID(P){id-type:long,label:Person}\",seen:localdatetime,name:IGNORE\n"
                + "01,2020-01-01T00:00,x\n2,,y\n3,,z";

        Outcome outcome = detect(TRIANGLE, nodes, " --labels Person --node-properties seen");

        assertThat(outcome.column("node")).containsExactly("1", "2", "3");
        assertThat(outcome.out().lines().findFirst().orElseThrow()).doesNotContain("name");
        assertThat(detect(TRIANGLE, nodes.replace("\"", ""), "").error(ExitCodes.FILE))
                .contains("without quotes");
        assertThat(detect(TRIANGLE, ":ID,v:vector{dimensions:1}\n1,2", " --node-properties v")
                        .error(ExitCodes.FILE))
                .contains("the type vector is not supported");
    }

    @Test
    void aCompositeIdIsFoundFromItsPartsOrFromThemRunTogether() {
        String nodes = ":ID,:ID,name\na,1,Ada\na,2,Ben\nb,1,Cleo";

        assertThat(detect(":START_ID,:START_ID,:END_ID,:END_ID\na,1,a,2\na,2,b,1\nb,1,a,1", nodes, "")
                        .column("name"))
                .containsExactly("Ada", "Ben", "Cleo");
        assertThat(detect(":START_ID,:END_ID\na1,a2\na2,b1\nb1,a1", nodes, "").column("name"))
                .containsExactly("Ada", "Ben", "Cleo");
    }

    @Test
    void labelsAndTypesChooseAPartOfTheFiles() {
        String edges = "source,target,type\n1,2,A\n2,3,A\n3,1,A\n3,4,A\n1,5,B\n5,6,A";
        String nodes = "id,label\n1,P\n2,P\n3,P\n4,Q\n5,P";

        assertThat(detect(edges, nodes, " --labels P --types A").messages()).contains("Nodes: 4. Relationships: 3.");
        assertThat(detect(edges, nodes, " --labels p").error(ExitCodes.USAGE))
                .contains("no label 'p'. Did you mean 'P'?");
        assertThat(detect(TRIANGLE, nodes, " --types A").error(ExitCodes.USAGE)).contains("--type-column");
        assertThat(detect(edges, nodes, "").messages()).contains("does not list", "(1, such as '6')");
    }

    @Test
    void aPropertyIsFoundInAnyCaseAndAsPandasWritesIt() {
        assertThat(detect(TRIANGLE, "id,AGE\n1,30.0\n2,30\n3,", " --node-properties age")
                        .messages())
                .contains("'age' is the same on every node");
    }

    @Test
    void aBadTableIsRefusedWithItsLine() {
        assertThat(detect(TRIANGLE, "id,name\n1,Ada\n1,Ben", "").error(ExitCodes.FILE))
                .contains("nodes.csv, line 3: The id '1'");
        assertThat(detect(TRIANGLE, "code,name\n1,Ada\n2,Ada", "").error(ExitCodes.FILE))
                .contains("line 3: The id 'Ada'", "not in 'name'", "--id-column");
        assertThat(detect(TRIANGLE, "1,Ada\n2,Ben", "").error(ExitCodes.FILE)).contains("--id-column");
        assertThat(detect(TRIANGLE, "id,age:int\n1,old", " --node-properties age")
                        .error(ExitCodes.FILE))
                .contains("line 2", "'old'");
        assertThat(detect(TRIANGLE, "id,age\n1,3", " --node-properties aeg").error(ExitCodes.USAGE))
                .contains("Did you mean 'age'?");
    }

    private Outcome detect(String edges, String nodes, String flags) {
        return Cli.reading(edges).run("detect -" + flags + " --nodes", Samples.write(folder, "nodes.csv", nodes));
    }
}
