package org.neo4jitem.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Links between the pages lead somewhere, and the README leads to every page. */
class LinksTest {
    @ParameterizedTest
    @MethodSource("org.neo4jitem.docs.Page#all")
    void everyLocalLinkHasItsTarget(Page page) {
        for (URI link : localLinks(page)) {
            Path target = target(page, link);
            assertThat(target).exists();
            if (link.getFragment() != null) {
                assertThat(Page.at(target.toString()).find(Heading.class))
                        .map(LinksTest::anchor)
                        .as("the headings of %s", target)
                        .contains(link.getFragment());
            }
        }
    }

    @Test
    void theReadmeLinksEveryPage() throws IOException {
        Page readme = Page.at("README.md");
        List<Path> linked =
                localLinks(readme).stream().map(link -> target(readme, link)).toList();

        assertThat(Page.all())
                .map(Page::path)
                .filteredOn(path -> !path.equals(readme.path()))
                .isNotEmpty()
                .isSubsetOf(linked);
    }

    private static List<URI> localLinks(Page page) {
        return Stream.concat(
                        page.find(Link.class).stream().map(Link::getDestination),
                        page.find(Image.class).stream().map(Image::getDestination))
                .map(URI::create)
                .filter(link -> !link.isAbsolute())
                .toList();
    }

    private static Path target(Page page, URI link) {
        return link.getPath().isEmpty()
                ? page.path()
                : page.path().resolveSibling(link.getPath()).normalize();
    }

    private static String anchor(Heading heading) {
        return Page.text(heading)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                .replace(' ', '-');
    }
}
