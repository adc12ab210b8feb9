paths:
  /events:
    post:
      operationId: publish
      summary: Publish one event or many, all or none
      description: >-
        The same id with the same content again succeeds and notifies no one; with other content it is a 409. The
        comparison is with the event as it is stored now. So a repeat conflicts after an update, and stores the event
        again after a removal, unless it has an Idempotency-Key. Different events with one id in a request are a 409.


        A request with a ce-specversion header is a binary CloudEvent. X-Request-Id, traceparent and tracestate travel
        with the notifications.


        XML is Common Base Event 1.0.1. Its namespace may be absent or spelled with https, xsi:type may be absent or
        undeclared, attributes may be given as child elements, children may come in any order, and required parts may be
        missing. A log that stops in the middle of an event gives its whole events, with a warning. One input may use
        100,000 different names.


        A CloudEvent's binary data is kept as cloudEvent.data_base64. An attribute name that the specification forbids,
        such as tx_id, is read as txid with a warning. A partitionkey that is too long or has control characters gives a
        hash as the orderingKey.


        In a Candlepin event, timestamp becomes creationTime and messageText becomes msg. Under data, owner comes from
        ownerKey or ownerId, consumerUuid also from consumerId, and principal also from principalData or principalStore.
        An unknown field is kept with a warning, unless it looks like a misspelling. Without Candlepin's content type,
        JSON with a type and a target needs two of these signs: one of Candlepin's types, one of its targets, and a
        field such as entityId.
      x-roles: [creator]
      security: [{token: []}, {basic: []}]
      parameters:
        - {name: ids, in: query, description: "`new` gives every event a fresh id, and keeps the old one as localInstanceId if that is free. Associations keep the old ids.", schema: {enum: [keep, new], default: keep}}
        - $ref: "#/components/parameters/idempotencyKey"
        - {name: as, in: query, description: Makes any JSON body the data of one event with this extensionName., schema: {type: string}}
      requestBody:
        content:
          application/json:
            schema: {description: "An Event or an array of them; with `as`, any JSON value."}
          application/x-ndjson: {}
          application/xml: {}
          application/cloudevents+json: {}
          application/cloudevents-batch+json: {}
          application/vnd.candlepin.event+json: {}
      responses:
        "201": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: query
      summary: Query events, by creation time
      description: >-
        In formats other than application/json, a Link header with rel="next" leads to the next page. As a CloudEvent,
        an event that came as one has its own attributes again. Any other has the source urn:belfry:events. Fields that
        CloudEvents has no place for are JSON text in the extension belfryevent. In XML, a character that XML cannot
        hold is U+FFFD, and the element `exact` has the true text.
      x-roles: [consumer]
      parameters:
        - $ref: "#/components/parameters/group"
        - $ref: "#/components/parameters/selector"
        - $ref: "#/components/parameters/associatedWith"
        - $ref: "#/components/parameters/createdBefore"
        - $ref: "#/components/parameters/olderThan"
        - {name: order, in: query, schema: {enum: [asc, desc], default: asc}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of events.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Event"}}
                  next: {$ref: "#/components/schemas/Next"}
                  warnings: {$ref: "#/components/schemas/SelectorWarnings"}
            application/x-ndjson: {}
            application/xml: {}
            application/cloudevents-batch+json: {}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: purge
      summary: Remove the events that a query selects, batch by batch
      description: If it removed any, it then publishes the audit event belfry.purge.created.
      x-roles: [admin]
      parameters:
        - $ref: "#/components/parameters/group"
        - $ref: "#/components/parameters/selector"
        - $ref: "#/components/parameters/associatedWith"
        - $ref: "#/components/parameters/createdBefore"
        - $ref: "#/components/parameters/olderThan"
        - {name: notify, in: query, description: Whether to send REMOVE notifications., schema: {type: boolean, default: true}}
        - {name: everything, in: query, description: Needed when nothing narrows the purge., schema: {type: boolean, default: false}}
        - $ref: "#/components/parameters/idempotencyKey"
      responses:
        "200":
          description: How many were removed.
          content:
            application/json:
              schema: {type: object, required: [purged], properties: {purged: {type: integer}, warnings: {$ref: "#/components/schemas/SelectorWarnings"}}}
        default: {$ref: "#/components/responses/Problem"}
  /events/{id}:
    parameters:
      - $ref: "#/components/parameters/eventId"
    get:
      operationId: getEvent
      summary: Read an event
      x-roles: [consumer]
      responses:
        "200": {$ref: "#/components/responses/Event"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putEvent
      summary: Store an event, or replace the stored one
      description: The same content again notifies no one.
      x-roles: [updater]
      x-also-role: creator
      parameters:
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/idempotencyKey"
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Event"}
          application/xml: {}
      responses:
        "200": {$ref: "#/components/responses/Event"}
        "201": {$ref: "#/components/responses/Event"}
        "204": {description: "The event is new, and the sink filter dropped it."}
        default: {$ref: "#/components/responses/Problem"}
    patch:
      operationId: updateEvent
      summary: Change an event by a JSON merge patch
      x-roles: [updater]
      parameters:
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/idempotencyKey"
      requestBody:
        content:
          application/merge-patch+json:
            schema: {type: object}
      responses:
        "200": {$ref: "#/components/responses/Event"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: removeEvent
      summary: Remove an event
      x-roles: [updater]
      parameters:
        - $ref: "#/components/parameters/ifMatch"
        - $ref: "#/components/parameters/idempotencyKey"
      responses:
        "204": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Problem"}
  /events/{id}/history:
    parameters:
      - $ref: "#/components/parameters/eventId"
    get:
      operationId: getEventHistory
      summary: List an event's changes, oldest first, as far back as the journal reaches
      description: A removed event has a history too. A page ends after 1,000 changes or about 4 MiB.
      x-roles: [consumer]
      parameters:
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of changes.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      required: [type, revision, time, event]
                      properties:
                        type: {enum: [CREATE, UPDATE, REMOVE]}
                        revision: {type: integer}
                        time: {type: string, format: date-time}
                        event:
                          description: The event after the change; null after a removal.
                          anyOf: [{$ref: "#/components/schemas/Event"}, {type: "null"}]
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /changes:
    post:
      operationId: applyChanges
      summary: Apply a batch from an application's outbox, in order and each change once
      description: >-
        The token needs the roles of all the batch's operations. After a refused change, the later ones with its id are
        held. Neither kind is remembered, so both can be sent again.
      x-roles: [creator, updater]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [items]
              properties:
                items: {type: array, items: {$ref: "#/components/schemas/OutboxChange"}}
      responses:
        "200":
          description: A result for each change, in order.
          content:
            application/json:
              schema:
                type: object
                required: [items]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/OutboxResult"}}
        default: {$ref: "#/components/responses/Problem"}
  /queries/count:
    get:
      operationId: count
      summary: Count the events that a query selects
      x-roles: [consumer]
      parameters:
        - $ref: "#/components/parameters/group"
        - $ref: "#/components/parameters/selector"
        - $ref: "#/components/parameters/associatedWith"
        - $ref: "#/components/parameters/createdBefore"
        - $ref: "#/components/parameters/olderThan"
      responses:
        "200":
          description: The count.
          content:
            application/json:
              schema: {type: object, required: [count], properties: {count: {type: integer}, warnings: {$ref: "#/components/schemas/SelectorWarnings"}}}
        default: {$ref: "#/components/responses/Problem"}
  /queries/exists:
    get:
      operationId: exists
      summary: Ask whether a query selects any event
      x-roles: [consumer]
      parameters:
        - $ref: "#/components/parameters/group"
        - $ref: "#/components/parameters/selector"
        - $ref: "#/components/parameters/associatedWith"
        - $ref: "#/components/parameters/createdBefore"
        - $ref: "#/components/parameters/olderThan"
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {type: object, required: [exists], properties: {exists: {type: boolean}, warnings: {$ref: "#/components/schemas/SelectorWarnings"}}}
        default: {$ref: "#/components/responses/Problem"}
  /selectors/explain:
    post:
      operationId: explain
      summary: Try a selector on an event, given or stored, without publishing
      x-roles: [consumer]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                selector: {type: string}
                event: {$ref: "#/components/schemas/Event"}
                globalInstanceId: {type: string}
      responses:
        "200":
          description: Whether it matches, and which terms failed on which values.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Explanation"}
        default: {$ref: "#/components/responses/Problem"}
  /inbox/parked:
    get:
      operationId: listParked
      summary: List the inbox messages that were refused
      description: >-
        A message that names an unknown owner is parked with the owner default, and becomes that owner's if it is
        retried.
      x-roles: [admin]
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of parked messages, oldest first.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      required: [id, parkedAt, reason, size, preview]
                      properties:
                        id: {type: string}
                        parkedAt: {type: string, format: date-time}
                        reason: {type: string}
                        size: {type: integer}
                        preview: {type: string}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /inbox/parked/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getParked
      summary: Read a parked message's body
      x-roles: [admin]
      responses:
        "200": {description: The body as it came., content: {application/octet-stream: {}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteParked
      summary: Discard a parked message
      x-roles: [admin]
      responses:
        "204": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Problem"}
  /inbox/parked/{id}/retry:
    parameters:
      - $ref: "#/components/parameters/id"
    post:
      operationId: retryParked
      summary: Publish a parked message after all; it stays parked if it is refused again
      x-roles: [admin]
      parameters:
        - $ref: "#/components/parameters/idempotencyKey"
      responses:
        "200": {$ref: "#/components/responses/Receipt"}
        default: {$ref: "#/components/responses/Problem"}
components:
  parameters:
    group: {name: group, in: query, schema: {type: string, default: all}}
    selector: {name: selector, in: query, description: "An XPath 1.0 test on the event. A reply that is not application/json has its warnings in Belfry-Warning headers.", schema: {type: string}}
    associatedWith:
      name: associatedWith
      in: query
      description: Only events that this event names in its associatedEvents, or that name it in theirs.
      schema: {type: string}
    createdBefore: {name: createdBefore, in: query, schema: {type: string, format: date-time}}
    olderThan: {name: olderThan, in: query, description: An age such as P30D., schema: {type: string, format: duration}}
    idempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        For 7 days a repeat gives the first answer and changes nothing, even if that answer was 404, 409 or 412, or the
        event has changed since. With another request it is a 422.
      schema: {type: string, maxLength: 255}
    ifMatch: {name: If-Match, in: header, description: The revision expected; else 412., schema: {type: string}}
  responses:
    Receipt:
      description: An id for each event, in order, and what was assumed or dropped.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Receipt"}
    Event:
      description: The event, in the format that Accept picks.
      headers:
        ETag: {description: The revision., schema: {type: string}}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Event"}
        application/xml: {}
        application/cloudevents+json: {}
  schemas:
    Event:
      type: object
      description: >-
        A Common Base Event 1.0.1 with its fields named as in XML, and a JSON payload. Null counts as absent, except
        inside data. Text may hold any character, but ids, extensionName and orderingKey have at most 256 and no control
        characters.
      minProperties: 1
      properties:
        globalInstanceId: {type: string, maxLength: 256}
        revision: {type: integer, readOnly: true}
        creationTime:
          type: string
          description: ISO 8601, also with a space for the T or slashes for the dashes, or RFC 1123. It is stored in UTC.
        extensionName: {type: string}
        severity: {type: integer, minimum: 0, maximum: 70}
        priority: {type: integer, minimum: 0, maximum: 100}
        msg: {type: string}
        localInstanceId: {type: string}
        sequenceNumber: {type: integer}
        repeatCount: {type: integer, description: "At most 32,767."}
        elapsedTime: {type: integer}
        orderingKey: {type: string, maxLength: 256, description: Notifications of events that share one arrive in order. Fixed once stored.}
        version: {type: string}
        sourceComponentId:
          type: object
          description: >-
            Has the texts application, component, subComponent, componentIdType, componentType, instanceId,
            executionEnvironment, location, locationType, processId and threadId.
        reporterComponentId: {type: object, description: "As sourceComponentId."}
        situation: {type: object, description: "Has categoryName, and the attributes of CBE's situationType, such as reportCategory."}
        msgDataElement:
          type: object
          description: Has msgLocale, msgCatalogTokens, msgId, msgIdType, msgCatalogId, msgCatalogType and msgCatalog.
        extendedDataElements: {type: array, items: {type: object}, description: "Each has name, type, values, hexValue and children."}
        contextDataElements: {type: array, items: {type: object}, description: "Each has name, type, contextValue and contextId."}
        associatedEvents:
          type: array
          items: {type: object}
          description: Each has resolvedEvents (ids, separated by spaces), associationEngine and associationEngineInfo.
        any:
          type: array
          description: >-
            Foreign XML elements, kept as they came. Each has name, namespace, prefix, declarations, attributes and
            content.
        cloudEvent: {type: object, description: The attributes of an event that came as a CloudEvent.}
        data:
          description: >-
            Any JSON value. A number may have 1,000 digits and an exponent of 1,000. A key cannot hold half a surrogate
            pair.
    Receipt:
      type: object
      required: [ids, warnings]
      properties:
        ids: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
    OutboxChange:
      type: object
      required: [key, operation]
      properties:
        key: {type: string, description: The change's idempotency key.}
        operation: {type: string, enum: [publish, put, patch, remove]}
        id: {type: string, description: The event's globalInstanceId.}
        body: {type: string, description: The text of an event or of a merge patch.}
    OutboxResult:
      type: object
      required: [outcome]
      properties:
        outcome: {type: string, enum: [applied, refused, held]}
        reason: {type: string}
    Explanation:
      type: object
      required: [matched, reason, failed]
      properties:
        matched: {type: boolean}
        reason: {type: string}
        warnings: {$ref: "#/components/schemas/SelectorWarnings"}
        failed: {type: array, items: {$ref: "#/components/schemas/FailedTerm"}}
    FailedTerm:
      type: object
      description: A term of a selector that was false, with the values that it saw.
      properties:
        term: {type: string}
        column: {type: integer}
        saw:
          type: array
          items:
            type: object
            properties:
              expression: {type: string}
              values: {type: array, items: {type: string}}
              count: {type: integer}
