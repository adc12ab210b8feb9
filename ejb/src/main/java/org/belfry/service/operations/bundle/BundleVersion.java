package org.belfry.service.operations.bundle;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;
import org.jspecify.annotations.Nullable;

/** A bundle's version. The major part is Belfry's, for the format; the minor part is the author's, for the content. */
record BundleVersion(int major, int minor) {
    static final int MAJOR = 1;

    private static final Pattern FORM = Pattern.compile("(\\d{1,9})\\.(\\d{1,9})");

    static BundleVersion parse(@Nullable String text) {
        Matcher parts = FORM.matcher(Objects.requireNonNullElse(text, ""));
        if (!parts.matches()) {
            throw new BelfryException(
                    Reason.INVALID, "A bundle needs a version as major.minor, such as \"" + MAJOR + ".0\"");
        }
        return new BundleVersion(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    /** Refuses this version if it is older than the one in force, or has another major part. */
    void requireSuccessorOf(BundleVersion inForce) {
        if (major != inForce.major) {
            throw new BelfryException(
                    Reason.CONFLICT,
                    "The bundle has version " + this + ", but this server reads only major version " + inForce.major);
        }
        if (minor < inForce.minor) {
            throw new BelfryException(
                    Reason.CONFLICT,
                    "The bundle has version " + this + ", which is older than the " + inForce + " in force");
        }
    }

    @Override
    public String toString() {
        return major + "." + minor;
    }
}
