package org.neo4jitem.call.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4jitem.store.CaptionKeys;
import org.neo4jitem.store.WriteAs;
import org.neo4jitem.store.WriteSettings;

/** Reads the keys that say how a result is written. */
final class WriteKeys {
    private static final WriteSettings DEFAULT = WriteSettings.DEFAULT;

    private WriteKeys() {}

    static WriteSettings read(GivenValues given, @Nullable String name) {
        return new WriteSettings(
                name == null ? DEFAULT.name() : name,
                given.choice(Key.WRITE_AS, DEFAULT.writeAs()),
                given.name(Key.COMMUNITY_LABEL, DEFAULT.communityLabel()),
                given.name(Key.MEMBERSHIP_TYPE, DEFAULT.membershipType()),
                given.name(Key.LABEL_PREFIX, DEFAULT.labelPrefix()),
                given.wholeNumber(Key.MAX_LABELS, DEFAULT.maxLabels(), 1, Integer.MAX_VALUE),
                given.name(Key.WRITE_PROPERTY, DEFAULT.writeProperty()),
                given.wholeNumber(Key.BATCH_SIZE, DEFAULT.batchSize(), 1, WriteSettings.MAX_BATCH_SIZE),
                given.flag(Key.HIERARCHY, DEFAULT.hierarchy()),
                given.name(Key.PARENT_TYPE, DEFAULT.parentType()),
                captionKeys(given));
    }

    private static CaptionKeys captionKeys(GivenValues given) {
        String allowed = "a property key or a list of at least one";
        List<String> keys = given.names(Key.CAPTION_PROPERTY, allowed);
        if ((keys.isEmpty() && given.has(Key.CAPTION_PROPERTY)) || keys.stream().anyMatch(String::isBlank)) {
            throw given.invalid(Key.CAPTION_PROPERTY, allowed);
        }
        return new CaptionKeys(keys);
    }

    /** As a config has it. */
    static @Nullable Object captionProperty(WriteSettings settings) {
        List<String> keys = settings.captionKeys().given();
        return keys.isEmpty() ? null : keys.size() == 1 ? keys.get(0) : keys;
    }

    /** A sentence for each key that was changed but belongs to another form. */
    static List<String> warnings(WriteSettings settings) {
        List<String> warnings = new ArrayList<>(Stream.of(
                        misplaced(settings, Key.COMMUNITY_LABEL, WriteSettings::communityLabel, WriteAs.RELATIONSHIPS),
                        misplaced(settings, Key.MEMBERSHIP_TYPE, WriteSettings::membershipType, WriteAs.RELATIONSHIPS),
                        misplaced(settings, Key.LABEL_PREFIX, WriteSettings::labelPrefix, WriteAs.LABELS),
                        misplaced(settings, Key.MAX_LABELS, WriteSettings::maxLabels, WriteAs.LABELS),
                        misplaced(settings, Key.WRITE_PROPERTY, WriteSettings::writeProperty, WriteAs.PROPERTY),
                        misplaced(settings, Key.HIERARCHY, WriteSettings::hierarchy, WriteAs.RELATIONSHIPS),
                        misplaced(settings, Key.PARENT_TYPE, WriteSettings::parentType, WriteAs.RELATIONSHIPS),
                        misplaced(settings, Key.CAPTION_PROPERTY, WriteSettings::captionKeys, WriteAs.RELATIONSHIPS))
                .flatMap(Optional::stream)
                .toList());
        if (!settings.parentType().equals(DEFAULT.parentType())
                && !settings.hierarchy()
                && settings.writeAs() == WriteAs.RELATIONSHIPS) {
            warnings.add("parentType has no effect without hierarchy: true; set that, or remove it.");
        }
        return warnings;
    }

    private static Optional<String> misplaced(
            WriteSettings settings, Key key, Function<WriteSettings, @Nullable Object> value, WriteAs form) {
        if (form == settings.writeAs() || Objects.equals(value.apply(settings), value.apply(DEFAULT))) {
            return Optional.empty();
        }
        return Optional.of(key.text() + " has no effect with writeAs: '" + GivenValues.text(settings.writeAs())
                + "'; set writeAs: '" + GivenValues.text(form) + "', or remove it.");
    }
}
