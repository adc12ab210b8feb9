package org.belfry.service.routing.subscription;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Optional;
import org.belfry.service.platform.text.Names;

/** Finds and stores subscriptions, in the thread's transaction. */
@ApplicationScoped
public class SubscriptionRows {
    @PersistenceContext
    EntityManager entities;

    Optional<StoredSubscription> find(String owner, String name) {
        return Names.isStorable(name)
                ? where(owner, "s.name =", name).getResultList().stream().findFirst()
                : Optional.empty();
    }

    StoredSubscription get(String owner, String name) {
        return find(owner, name).orElseThrow(() -> Names.notFound("subscription", name));
    }

    List<StoredSubscription> after(String owner, String name, int limit) {
        return where(owner, "s.name >", name).setMaxResults(limit).getResultList();
    }

    List<StoredSubscription> ofGroup(String owner, String group) {
        return where(owner, "s.groupName =", group).getResultList();
    }

    /** Writes at once, since plain SQL in the same transaction reads these rows. */
    void save(StoredSubscription subscription) {
        entities.persist(subscription);
        flushAndForget();
    }

    void delete(StoredSubscription subscription) {
        entities.remove(subscription);
        flushAndForget();
    }

    /** Detaches all entities. Each query and flush compares those that are attached, which for a bundle would be thousands. */
    void flushAndForget() {
        entities.flush();
        entities.clear();
    }

    private TypedQuery<StoredSubscription> where(String owner, String test, String value) {
        return entities.createQuery(
                        "select s from StoredSubscription s where s.owner = :owner and " + test
                                + " :value order by s.name",
                        StoredSubscription.class)
                .setParameter("owner", owner)
                .setParameter("value", value);
    }
}
