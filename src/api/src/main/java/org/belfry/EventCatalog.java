package org.belfry;

import java.util.List;
import java.util.Optional;

/**
 * Says what events of each {@code extensionName} must look like. Inject it with {@code @Inject}, or with {@code @EJB(lookup =
 * EventCatalog.JNDI_NAME)}. An event whose name has no definition is not checked.
 *
 * <p>A change joins the caller's transaction, and governs every publish on every node once that has committed. It is
 * itself published, as {@code belfry.definition.created}, {@code .modified} or {@code .deleted}. Events
 * that are already stored are checked again only when they are updated.
 */
public interface EventCatalog {
    /** The catalog's name on every server. */
    String JNDI_NAME = "java:global/belfry/EventCatalog";

    /**
     * The definition as it was put, without what it inherits.
     *
     * @throws BelfryException {@code UNAVAILABLE} if the database cannot answer now, so try again later
     */
    Optional<EventDefinition> get(String name);

    /**
     * Every definition, by name.
     *
     * @throws BelfryException {@code UNAVAILABLE} if the database cannot answer now, so try again later
     */
    List<EventDefinition> list();

    /**
     * Creates or replaces a definition, and says whether it is new.
     *
     * @throws BelfryException {@code INVALID} if the name or a rule is wrong, or the parent is missing or descends from
     *     this definition; {@code UNAVAILABLE} if the database cannot take the change now, so repeat the transaction
     *     later
     */
    boolean put(EventDefinition definition);

    /**
     * Removes a definition, and says whether there was one.
     *
     * @throws BelfryException {@code CONFLICT} if it is the parent of another; {@code UNAVAILABLE} if the database
     *     cannot take the change now, so repeat the transaction later
     */
    boolean remove(String name);

    /**
     * How the event breaks its definition, a sentence a fault, without publishing it. Empty if it does not.
     *
     * @throws BelfryException {@code UNAVAILABLE} if the database cannot answer now, so try again later
     */
    List<String> check(CommonBaseEvent event);
}
