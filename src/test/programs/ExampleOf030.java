import java.util.List;
import org.neo4jitem.Communities;
import org.neo4jitem.Links;

public class Example {
    public static void main(String[] args) {
        Links<String> links = new Links<>();
        for (String names : List.of("Ada Bob Cem Dan Ivo Eve", "Eve Fay Gus Hal Joy")) {
            List<String> group = List.of(names.split(" "));
            group.forEach(a -> group.forEach(b -> links.add(a, b)));
        }

        Communities<String> found = Communities.detect(links);

        found.members().forEach(System.out::println);
        System.out.println("Eve is in " + found.membershipsOf("Eve").size());
    }
}
