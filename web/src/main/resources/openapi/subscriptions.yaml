paths:
  /subscriptions:
    get:
      operationId: listSubscriptions
      summary: List subscriptions, by name
      x-roles: [admin]
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of subscriptions.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Subscription"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /subscriptions/{name}:
    parameters:
      - $ref: "#/components/parameters/name"
    get:
      operationId: getSubscription
      summary: Read a subscription, with its secrets masked
      x-roles: [admin]
      responses:
        "200": {$ref: "#/components/responses/Subscription"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putSubscription
      summary: Create or replace a subscription
      description: >-
        A new group or selector sends the CREATEs and REMOVEs that it implies. The target's type cannot change. Shell and
        log targets need superadmin.
      x-roles: [admin]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Subscription"}
      responses:
        "200": {$ref: "#/components/responses/Subscription"}
        "201": {$ref: "#/components/responses/Subscription"}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: patchSubscription
      summary: Change a subscription by a JSON merge patch
      description: >-
        What the patch does not name stays, secrets included, and null puts a field back to its default. Shell and log
        targets need superadmin.
      x-roles: [admin]
      requestBody:
        content:
          application/merge-patch+json:
            schema: {type: object}
      responses:
        "200": {$ref: "#/components/responses/Subscription"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteSubscription
      summary: Delete a subscription, with whatever waits for it
      description: Shell and log targets need superadmin.
      x-roles: [admin]
      responses:
        "204": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Problem"}
  /subscriptions/{name}/replay:
    parameters:
      - $ref: "#/components/parameters/name"
    post:
      operationId: replay
      summary: Send the notifications since a time again, in order and with their old ids
      description: A time that the journal no longer reaches is a 410. Shell and log targets need superadmin.
      x-roles: [admin]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Replay"}
      responses:
        "202":
          description: The replay has begun.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Replay"}
        default: {$ref: "#/components/responses/Problem"}
components:
  responses:
    Subscription:
      description: The subscription.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Subscription"}
  schemas:
    Subscription:
      type: object
      description: >-
        New values of types, changed and previous apply to later changes of events. Waiting and replayed notifications
        keep their content.
      additionalProperties: false
      required: [target]
      properties:
        name: {$ref: "#/components/schemas/Name"}
        group: {type: string, description: Default all.}
        selector: {type: [string, "null"], description: Narrows the group.}
        warnings: {$ref: "#/components/schemas/SelectorWarnings"}
        types:
          type: [array, "null"]
          minItems: 1
          items: {type: string, enum: [CREATE, UPDATE, REMOVE]}
          description: Sends only these types. This also holds for backfills and selector changes.
        changed:
          type: [array, "null"]
          minItems: 1
          maxItems: 32
          items: {type: string}
          description: >-
            Sends an UPDATE only if the value at one of these selector paths differs. A path may lead to an object or an
            array. The order of members and the spelling of numbers make no difference.
        previous: {type: boolean, description: An UPDATE or REMOVE has the event as it was before.}
        enabled: {type: boolean, description: Notifications wait while it is false. Default true.}
        backfill: {type: boolean, description: Turning it on sends a CREATE for each present member.}
        target: {$ref: "#/components/schemas/Target"}
        disabledReason: {type: string, readOnly: true}
    Replay:
      type: object
      required: [from]
      properties:
        from: {type: string, format: date-time}
