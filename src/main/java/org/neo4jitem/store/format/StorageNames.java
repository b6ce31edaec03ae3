package org.neo4jitem.store.format;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.neo4jitem.store.WriteSettings;

/**
 * The names under which a result may have something in the database. A finished result is in one form under one set
 * of names; while that changes, the old and the new are both listed.
 */
public record StorageNames(
        List<String> communityLabels,
        List<String> membershipTypes,
        List<String> parentTypes,
        List<String> labelPrefixes,
        List<String> writeProperties) {
    /** The properties of a run node that list them, in the order of the components. */
    public static final List<String> KEYS =
            List.of("communityLabels", "membershipTypes", "parentTypes", "labelPrefixes", "writeProperties");

    public static final StorageNames NONE = new StorageNames(List.of(), List.of(), List.of(), List.of(), List.of());
    /** Where to look for community nodes that have outlived their run node. */
    public static final StorageNames USUAL = new StorageNames(
            List.of(WriteSettings.DEFAULT.communityLabel()),
            List.of(WriteSettings.DEFAULT.membershipType()),
            List.of(WriteSettings.PARENT_TYPE),
            List.of(),
            List.of());

    private static final Pattern ID = Pattern.compile("0|[1-9][0-9]{0,9}");

    public static StorageNames of(WriteSettings settings) {
        List<String> none = List.of();
        return switch (settings.writeAs()) {
            case RELATIONSHIPS ->
                new StorageNames(
                        List.of(settings.communityLabel()),
                        List.of(settings.membershipType()),
                        settings.hierarchy() ? List.of(settings.parentType()) : none,
                        none,
                        none);
            case LABELS -> new StorageNames(none, none, none, List.of(settings.labelPrefix()), none);
            case PROPERTY -> new StorageNames(none, none, none, none, List.of(settings.writeProperty()));
        };
    }

    /** From the run node's lists, in the order of {@link #KEYS}. */
    public static StorageNames of(List<List<String>> lists) {
        return new StorageNames(lists.get(0), lists.get(1), lists.get(2), lists.get(3), lists.get(4));
    }

    /** In the order of {@link #KEYS}. */
    List<List<String>> lists() {
        return List.of(communityLabels, membershipTypes, parentTypes, labelPrefixes, writeProperties);
    }

    /** These places, followed by the others. */
    public StorageNames and(StorageNames others) {
        return new StorageNames(
                union(communityLabels, others.communityLabels),
                union(membershipTypes, others.membershipTypes),
                union(parentTypes, others.parentTypes),
                union(labelPrefixes, others.labelPrefixes),
                union(writeProperties, others.writeProperties));
    }

    /** Where to look for community nodes. Links to parents may have outlived the run node that listed their type. */
    public StorageNames ofCommunityNodes() {
        List<String> links = parentTypes.isEmpty() ? USUAL.parentTypes : parentTypes;
        return new StorageNames(communityLabels, membershipTypes, links, List.of(), List.of());
    }

    /** These places, with community nodes under other labels. */
    public StorageNames withCommunityLabels(List<String> labels) {
        return new StorageNames(labels, membershipTypes, parentTypes, labelPrefixes, writeProperties);
    }

    /** Names a setting of these places that two results cannot share. Community nodes say whose they are. */
    public Optional<String> clashWith(StorageNames others) {
        Stream<String> prefixes = labelPrefixes.stream()
                .filter(prefix -> others.labelPrefixes.stream().anyMatch(other -> canMeet(prefix, other)))
                .map(prefix -> "labelPrefix '" + prefix + "'");
        Stream<String> properties = writeProperties.stream()
                .filter(others.writeProperties::contains)
                .map(key -> "writeProperty '" + key + "'");
        return Stream.concat(prefixes, properties).findFirst();
    }

    /** Whether two prefixes can spell one label, as 'C' and 'C1' both spell C12. */
    public static boolean canMeet(String prefix, String other) {
        return prefix.equals(other) || extendsByDigits(prefix, other) || extendsByDigits(other, prefix);
    }

    /** The community id that a label spells with a prefix, or -1. */
    public static int idOfLabel(String label, String prefix) {
        String digits = label.startsWith(prefix) ? label.substring(prefix.length()) : "";
        long id = ID.matcher(digits).matches() ? Long.parseLong(digits) : -1;
        return id <= Integer.MAX_VALUE ? (int) id : -1;
    }

    private static boolean extendsByDigits(String shorter, String longer) {
        return idOfLabel(longer, shorter) > 0;
    }

    private static List<String> union(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
