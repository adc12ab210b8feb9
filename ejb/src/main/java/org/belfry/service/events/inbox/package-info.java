/** Events that come by JMS, STOMP or AMQP, and the messages among them that could not be taken. */
package org.belfry.service.events.inbox;
