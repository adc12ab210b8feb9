package org.belfry.internal.selector.eval;

import org.belfry.internal.selector.view.EventNode;

/** Where an expression is evaluated: a node, and its position from 1 among {@code size} candidates. */
public record DynamicContext(EventNode node, int position, int size) {
    /** The context of a single node. */
    public static DynamicContext on(EventNode node) {
        return new DynamicContext(node, 1, 1);
    }
}
