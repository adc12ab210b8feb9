package org.belfry.web.http;

import java.io.IOException;
import java.io.InputStream;
import org.belfry.BelfryException;
import org.belfry.BelfryException.Reason;

/** Reads request bodies that are held in memory whole. */
public final class Bodies {
    private static final int LARGEST_ARRAY = 1 << 30;

    private Bodies() {}

    /** All of a body, or a refusal that names the setting from which the limit comes. */
    public static byte[] read(InputStream body, long limit, String setting) throws IOException {
        int largest = (int) Math.min(limit, LARGEST_ARRAY);
        byte[] bytes = body.readNBytes(largest + 1);
        if (bytes.length > largest) {
            throw tooLarge(largest, setting);
        }
        return bytes;
    }

    public static BelfryException tooLarge(long limit, String setting) {
        return new BelfryException(Reason.TOO_LARGE, "The body is larger than " + limit + " bytes (" + setting + ")");
    }
}
