paths:
  /subscriptions/{name}/deliveries:
    parameters:
      - $ref: "#/components/parameters/name"
    get:
      operationId: listDeliveries
      summary: List a subscription's deliveries with their attempts
      description: A listener port has only pending and dead ones, and only in ascending order.
      x-roles: [admin]
      parameters:
        - {name: state, in: query, schema: {enum: [pending, delivered, dead]}}
        - {name: order, in: query, schema: {enum: [asc, desc], default: asc}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of deliveries.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Delivery"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /subscriptions/{name}/deliveries/{id}:
    parameters:
      - $ref: "#/components/parameters/name"
      - {name: id, in: path, required: true, description: As in the list., schema: {type: string}}
    get:
      operationId: getDelivery
      summary: Show one delivery with its request
      description: >-
        Requests are not stored. This one is rendered again, without a signature. A delivered or superseded delivery has
        one only while the journal has its notification.
      x-roles: [admin]
      responses:
        "200":
          description: The delivery.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Delivery"
                  - type: object
                    required: [requestNote]
                    properties:
                      request: {$ref: "#/components/schemas/TargetRequest"}
                      requestNote:
                        type: string
                        description: Says whether the request is the one that was sent, or why there is none.
                      requestMayDiffer:
                        type: boolean
                        description: The request is rendered from the present target, and the last attempt may have sent another.
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: discardDelivery
      summary: Give up one pending or dead delivery
      description: >-
        The next of its event or ordering key then goes on. It is a 409 if it has been delivered, if a port's consumer
        holds it, or if it waits in a port in a batch with others. Shell and log targets need superadmin. An attempt
        that is under way, or that starts in the next 2 seconds, is not recalled.
      x-roles: [admin]
      responses:
        "204": {description: It is discarded.}
        default: {$ref: "#/components/responses/Problem"}
  /subscriptions/{name}/deliveries/{id}/retry:
    parameters:
      - $ref: "#/components/parameters/name"
      - {name: id, in: path, required: true, description: As in the list., schema: {type: string}}
    post:
      operationId: retryDelivery
      summary: Retry one dead letter, or make one waiting retry due now
      description: >-
        It is a 409 with the reason if the delivery is superseded or delivered, or waits for its turn. Shell and log
        targets need superadmin. A retried dead letter goes ahead of the pending deliveries of its event and ordering
        key. On a port it goes to the end of the queue, and the rest of its batch stays dead.
      x-roles: [admin]
      responses:
        "200":
          description: It is pending.
          content:
            application/json:
              schema: {type: object, required: [retried], properties: {retried: {type: integer}}}
        default: {$ref: "#/components/responses/Problem"}
  /subscriptions/{name}/retry:
    parameters:
      - $ref: "#/components/parameters/name"
    post:
      operationId: retryDeliveries
      summary: Retry the dead letters, and make waiting retries due now
      description: >-
        Shell and log targets need superadmin. Dead letters get their whole schedule again, and any pause ends.
        Superseded ones are skipped, and on a listener port they are discarded.
      x-roles: [admin]
      responses:
        "200":
          description: How many dead letters are pending again.
          content:
            application/json:
              schema: {type: object, required: [retried], properties: {retried: {type: integer}}}
        default: {$ref: "#/components/responses/Problem"}
  /subscriptions/{name}/test:
    parameters:
      - $ref: "#/components/parameters/name"
    post:
      operationId: testSubscription
      summary: Send a sample notification now
      description: >-
        Shell and log targets need superadmin. It works on a disabled subscription too, and is not recorded or retried.
        The sample is an event named belfry.test, whose id starts with test-.
      x-roles: [admin]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Sample"}
      responses:
        "200":
          description: The attempt, whether or not it succeeded.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Attempt"
                  - {type: object, required: [id, delivered], properties: {id: {type: string}, delivered: {type: boolean}}}
        default: {$ref: "#/components/responses/Problem"}
  /subscriptions/{name}/preview:
    parameters:
      - $ref: "#/components/parameters/name"
    post:
      operationId: previewTarget
      summary: Show what a target would be sent, without sending it
      description: With a target in the body, the subscription need not exist. Shell and log targets need superadmin.
      x-roles: [admin]
      requestBody:
        content:
          application/json:
            schema:
              allOf:
                - $ref: "#/components/schemas/Sample"
                - {type: object, properties: {target: {$ref: "#/components/schemas/Target"}, group: {type: string}}}
      responses:
        "200":
          description: The request, script run or log line, with secrets masked.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/TargetRequest"
                  - type: object
                    required: [notification]
                    properties:
                      notification: {type: object, description: What the templates saw.}
        default: {$ref: "#/components/responses/Problem"}
  /events/{id}/trace:
    parameters:
      - $ref: "#/components/parameters/eventId"
    get:
      operationId: traceEvent
      summary: Say which groups and subscriptions an event matches, why not the others, and what was delivered
      description: >-
        `matched` is judged on the event's latest state, by the present selectors. Without the role admin, attempts have
        no output.


        For a listener port, a notification counts as delivered if it was sent to the broker and is in neither of the
        port's queues. So does one that a consumer on another node is handling. With more than 2,000 waiting, or while
        the broker is away, the trace says only whether it was sent.
      x-roles: [consumer]
      parameters:
        - {name: subscription, in: query, description: Only this subscription and its group., schema: {type: string}}
      responses:
        "200":
          description: The trace.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Trace"}
        default: {$ref: "#/components/responses/Problem"}
  /shellhook/:
    servers: [{url: /}]
    get:
      operationId: listShellHooks
      summary: List the scripts, as Foreman's proxy does
      x-roles: [superadmin]
      security: [{token: []}, {basic: []}]
      responses:
        "200":
          description: The files that can be run, and those that cannot.
          content:
            application/json:
              schema:
                type: object
                required: [valid, invalid]
                properties:
                  valid: {type: array, items: {type: string}}
                  invalid: {type: array, items: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /shellhook/{name}:
    servers: [{url: /}]
    parameters:
      - {name: name, in: path, required: true, schema: {type: string, pattern: "^[A-Za-z0-9_-]{1,255}$"}}
    post:
      operationId: runShellHook
      summary: Start a script with the body on its standard input, as Foreman's proxy does
      description: >-
        The body may be as large as an event. Up to 64 scripts run at once, each for up to an hour. The log gets the
        exit code, standard error as warnings, and standard output at the level FINE. Client certificates are not
        accepted.
      x-roles: [superadmin]
      security: [{token: []}, {basic: []}]
      parameters:
        - name: X-Shellhook-Arg-1
          in: header
          description: The first argument. Further numbers count up to the first gap.
          schema: {type: string}
      requestBody:
        content:
          "*/*": {schema: {}}
      responses:
        "200":
          description: The script has started. The server's log has its output under this number.
          content:
            application/json:
              schema: {type: object, required: [run], properties: {run: {type: integer}}}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    Sample:
      type: object
      properties:
        type: {enum: [CREATE, UPDATE, REMOVE], default: CREATE}
        event: {type: object, description: In place of the usual sample. It gets a fresh id.}
    TargetRequest:
      type: object
      description: An HTTP request, script run, log line or port's notification, with secrets masked.
      required: [body]
      properties:
        body: {type: string}
        method: {type: string}
        url: {type: string}
        headers: {type: object, additionalProperties: {type: string}}
        script: {type: string}
        args: {type: array, items: {type: string}}
        file: {type: string}
        warning: {type: string}
        queue: {type: string}
    Attempt:
      type: object
      required: [time]
      properties:
        time: {type: string, format: date-time}
        millis: {type: integer}
        status: {type: integer}
        exitCode: {type: integer}
        error: {type: string, description: Absent on success.}
        output: {type: string}
    Delivery:
      type: object
      required: [id, type, globalInstanceId, revision, state, createdAt, attempts]
      properties:
        id: {type: string, description: The notification's.}
        type: {enum: [CREATE, UPDATE, REMOVE]}
        globalInstanceId: {type: string}
        revision: {type: integer}
        state: {enum: [pending, delivered, dead]}
        superseded: {type: boolean, description: "A later notification of the event was delivered, so this is not retried."}
        createdAt: {type: string, format: date-time}
        nextAttemptAt: {type: string, format: date-time}
        finishedAt: {type: string, format: date-time}
        attempts: {type: array, items: {$ref: "#/components/schemas/Attempt"}, description: "The last 25."}
    TraceMatch:
      type: object
      required: [name, matched, reason, failed]
      properties:
        name: {type: string}
        matched: {type: boolean}
        reason: {type: string}
        failed: {type: array, items: {$ref: "#/components/schemas/FailedTerm"}}
    Trace:
      type: object
      required: [globalInstanceId, revision, removed, groups, subscriptions]
      properties:
        globalInstanceId: {type: string}
        revision: {type: integer}
        removed: {type: boolean}
        groups: {type: array, items: {$ref: "#/components/schemas/TraceMatch"}}
        subscriptions:
          type: array
          items:
            allOf:
              - $ref: "#/components/schemas/TraceMatch"
              - type: object
                required: [group, type, enabled, notifications, deliveries]
                properties:
                  group: {type: string}
                  type: {type: string, description: The target's type.}
                  enabled: {type: boolean}
                  notifications:
                    type: array
                    items:
                      type: object
                      properties:
                        id: {type: string}
                        type: {enum: [CREATE, UPDATE, REMOVE]}
                        revision: {type: integer}
                        time: {type: string, format: date-time}
                  skipped:
                    type: array
                    description: The notifications that types or changed left out.
                    items:
                      type: object
                      properties:
                        type: {enum: [CREATE, UPDATE, REMOVE]}
                        revision: {type: integer}
                        time: {type: string, format: date-time}
                        reason: {type: string}
                  deliveries: {type: array, items: {$ref: "#/components/schemas/Delivery"}}
