paths:
  /status:
    get:
      operationId: getStatus
      summary: Read health, monitors, event rates and how each subscription stands
      description: >-
        All of it is the caller's owner's, but for the connection and publisher monitors, which are the answering node's.
      x-roles: [consumer]
      responses:
        "200":
          description: The status, whatever the health.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
        default: {$ref: "#/components/responses/Problem"}
  /metrics:
    servers:
      - url: /
    get:
      operationId: getMetrics
      summary: Read Prometheus metrics; a superadmin gets every owner's, and the node's
      x-roles: [consumer]
      responses:
        "200":
          description: The text format, version 0.0.4.
          content:
            text/plain: {}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    Level: {enum: [ok, warn, fail]}
    Status:
      type: object
      required: [owner, time, health, monitors, rates, backlog, lagSeconds, parked, subscriptions]
      properties:
        owner: {type: string}
        time: {type: string, format: date-time}
        health:
          $ref: "#/components/schemas/Level"
          description: The worst of the monitors, each counted as no worse than its impact.
        monitors: {type: array, items: {$ref: "#/components/schemas/Monitor"}}
        rates: {$ref: "#/components/schemas/Rates"}
        backlog: {type: integer, description: Committed changes that the broker has not had yet.}
        lagSeconds: {type: number, description: The age of the oldest of them; 0 if there is none.}
        parked: {type: integer, description: Inbox messages that were refused and wait for an administrator.}
        subscriptions: {type: array, items: {$ref: "#/components/schemas/SubscriptionStatus"}}
    Monitor:
      type: object
      required: [type, subscription, status, impact, since, detail]
      properties:
        type: {enum: [connection, publisher, subscriber, delivery, relay, backlog]}
        subscription: {type: [string, "null"], description: The one that a subscriber or delivery monitor watches.}
        status: {$ref: "#/components/schemas/Level"}
        impact: {$ref: "#/components/schemas/Level", description: The worst that it can make the health.}
        since: {type: string, format: date-time, description: When it got this status.}
        detail: {type: string}
    Rates:
      type: object
      required: [stepSeconds, steps]
      properties:
        stepSeconds: {type: integer, examples: [10]}
        steps:
          type: array
          description: The last 15 minutes without gaps, oldest first. The last step is still filling.
          items:
            type: object
            required: [time, published, updated, removed]
            properties:
              time: {type: string, format: date-time, description: When the step began.}
              published: {type: integer, description: How many events were published in this step.}
              updated: {type: integer}
              removed: {type: integer}
    SubscriptionStatus:
      type: object
      required: [name, type, enabled, backlog, behind, lagSeconds, dead, delivered, consumers]
      description: A listener port's backlog, dead, delivered and consumers are null while the broker is away.
      properties:
        name: {type: string}
        type: {type: string, description: The target's type.}
        enabled: {type: boolean}
        backlog: {type: [integer, "null"], description: Deliveries pending or messages that wait for the port.}
        behind: {type: integer, description: Changes not yet sorted for it; they may or may not concern it.}
        lagSeconds: {type: number, description: The age of the oldest of either; 0 if there is none.}
        dead: {type: [integer, "null"], description: Dead letters.}
        delivered: {type: [integer, "null"], description: A running count. A port's starts again with the broker.}
        consumers: {type: [integer, "null"], description: Those attached to a listener port; null for other targets.}
