package org.neo4jitem.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptionKeysTest {
    @ParameterizedTest
    @CsvSource({
        "Product,   productName title name,       name",
        "Product,   productName title,            title",
        "Product,   brandName productName,        productName",
        "LineItem,  brand_name line_item_name,    line_item_name",
        "product,   BrandName PRODUCT_NAME,       PRODUCT_NAME",
        "Product,   BrandName Name,               Name",
        "Customer,  contactName companyName city, companyName",
        "Document,  filename names,"
    })
    void theUsualKeysComeFirstAndThenTheLabelsOwnName(String label, String keys, String chosen) {
        List<String> present = List.of(keys.split(" "));

        assertThat(CaptionKeys.DEFAULT.name(present, List.of(label), key -> present.contains(key) ? key : null))
                .isEqualTo(chosen);
    }

    @Test
    void ofGivenKeysTheFirstWithOneValueCountsAndNoOther() {
        Map<String, Object> values = Map.of("name", "Ada", "tags", List.of("a"), "blank", " ", "code", 7L, "a", "A");

        assertThat(new CaptionKeys(List.of("none", "tags", "blank", "code", "a"))
                        .name(values.keySet(), List.of(), values::get))
                .isEqualTo("7");
        assertThat(new CaptionKeys(List.of("none")).name(values.keySet(), List.of(), values::get))
                .isNull();
    }
}
