paths:
  /groups:
    get:
      operationId: listGroups
      summary: List groups, by name
      x-roles: [consumer]
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of groups.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Group"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /groups/{name}:
    parameters:
      - $ref: "#/components/parameters/name"
    get:
      operationId: getGroup
      summary: Read a group
      x-roles: [consumer]
      responses:
        "200": {$ref: "#/components/responses/Group"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putGroup
      summary: Create or replace a group
      description: A new selector sends the CREATEs and REMOVEs that it implies. It is in force when the call returns.
      x-roles: [admin]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Group"}
      responses:
        "200": {$ref: "#/components/responses/Group"}
        "201": {$ref: "#/components/responses/Group"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteGroup
      summary: Delete a group that has no subscriptions; its events stay
      description: Its topic gets a REMOVE for each member.
      x-roles: [admin]
      responses:
        "204": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Problem"}
  /groups/{name}/notifications:
    parameters:
      - $ref: "#/components/parameters/name"
    get:
      operationId: poll
      summary: Read a group's notifications as a long-poll feed
      x-roles: [consumer]
      parameters:
        - $ref: "#/components/parameters/feedCursor"
        - $ref: "#/components/parameters/selector"
        - $ref: "#/components/parameters/limit"
        - {name: wait, in: query, description: Seconds to wait if there is nothing yet., schema: {type: integer, minimum: 0, maximum: 300, default: 0}}
      responses:
        "200":
          description: The next notifications, and always a cursor.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Notification"}}
                  next: {type: string}
                  warnings: {$ref: "#/components/schemas/SelectorWarnings"}
        default: {$ref: "#/components/responses/Problem"}
  /groups/{name}/stream:
    parameters:
      - $ref: "#/components/parameters/name"
    get:
      operationId: stream
      summary: Follow a group's notifications as Server-Sent Events, or as a WebSocket
      description: >-
        Each message is one notification. A browser's WebSocket gives its token as the subprotocols ["bearer", TOKEN]. A
        heartbeat comes every 10 seconds. In Server-Sent Events it carries a cursor, and a stream that the server ends
        for a reason has a last event of the type `problem`. A WebSocket resumes with `after`, and a problem closes it
        with 4000 plus the HTTP status. A reader that stalls is dropped within about a minute.
      x-roles: [consumer]
      parameters:
        - $ref: "#/components/parameters/feedCursor"
        - $ref: "#/components/parameters/selector"
        - {name: Last-Event-ID, in: header, description: Takes the place of `after`., schema: {type: string}}
      responses:
        "200": {description: The stream., content: {text/event-stream: {}}}
        default: {$ref: "#/components/responses/Problem"}
components:
  parameters:
    feedCursor:
      name: after
      in: query
      description: >-
        A feed's `next`, a notification's id, or `now`. Without it the feed starts at the oldest notification kept. One
        that is older than that is a 410.
      schema: {type: string}
  responses:
    Group:
      description: The group.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Group"}
  schemas:
    Group:
      type: object
      additionalProperties: false
      properties:
        name: {$ref: "#/components/schemas/Name"}
        selector: {type: [string, "null"], description: Without one every event is a member.}
        warnings: {$ref: "#/components/schemas/SelectorWarnings"}
        description: {type: [string, "null"], maxLength: 1024}
    Notification:
      type: object
      additionalProperties: false
      required: [id, type, group, globalInstanceId, revision, time]
      properties:
        id: {type: string}
        type: {enum: [CREATE, UPDATE, REMOVE]}
        group: {type: string}
        globalInstanceId: {type: string}
        revision: {type: integer}
        order: {type: string, description: "Of two notifications of one event in one subscription, the later has the greater."}
        time: {type: string, format: date-time}
        requestId: {type: string}
        traceparent: {type: string, description: "From the publisher's request, or else from a CloudEvent's attribute."}
        tracestate: {type: string, description: "Its first 512 characters, in whole entries."}
        event: {$ref: "#/components/schemas/Event"}
