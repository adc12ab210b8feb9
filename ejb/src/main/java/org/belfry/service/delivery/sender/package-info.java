/** What webhooks, shell hooks and audit logs have in common: each carries one notification and says how it went. */
package org.belfry.service.delivery.sender;
