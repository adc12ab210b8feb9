paths:
  /jobs:
    post:
      operationId: submitJob
      summary: Start a job, unless the same one is waiting or running
      description: >-
        Retention needs superadmin, as do replays and backfills of shell and log targets. A job with the type and
        parameters of one that has not ended answers 200 with that one. A refusal, such as for a deleted group, fails a
        job without a retry. A replay job finishes when the subscription is set back, and the sending follows.
      x-roles: [admin]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/JobRequest"}
      responses:
        "200": {$ref: "#/components/responses/Job", description: The same job was already waiting or running.}
        "202": {$ref: "#/components/responses/Job"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listJobs
      summary: List jobs, newest first
      description: Scheduled retention jobs are listed to superadmins of the owner default.
      x-roles: [admin]
      parameters:
        - {name: state, in: query, schema: {$ref: "#/components/schemas/JobState"}}
        - {name: type, in: query, schema: {$ref: "#/components/schemas/JobType"}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of jobs.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Job"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /jobs/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getJob
      summary: Read a job
      x-roles: [admin]
      responses:
        "200": {$ref: "#/components/responses/Job"}
        default: {$ref: "#/components/responses/Problem"}
  /jobs/{id}/cancel:
    parameters:
      - $ref: "#/components/parameters/id"
    post:
      operationId: cancelJob
      summary: Cancel a job; a running one stops after its present batch
      description: What it has done stays done. A job that has finished or failed answers 409.
      x-roles: [admin]
      responses:
        "200": {$ref: "#/components/responses/Job"}
        default: {$ref: "#/components/responses/Problem"}
  /jobs/{id}/output:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getJobOutput
      summary: Download a finished export
      x-roles: [admin]
      responses:
        "200":
          description: The events, one a line, oldest first.
          content:
            application/x-ndjson: {}
        default: {$ref: "#/components/responses/Problem"}
  /schedules:
    get:
      operationId: listSchedules
      summary: List schedules, by name
      x-roles: [admin]
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of schedules.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Schedule"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Problem"}
  /schedules/{name}:
    parameters:
      - $ref: "#/components/parameters/name"
    get:
      operationId: getSchedule
      summary: Read a schedule
      x-roles: [admin]
      responses:
        "200": {$ref: "#/components/responses/Schedule"}
        default: {$ref: "#/components/responses/Problem"}
    put:
      operationId: putSchedule
      summary: Create or replace a schedule, which starts a job at the times of a cron expression
      x-roles: [admin]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Schedule"}
      responses:
        "200": {$ref: "#/components/responses/Schedule"}
        "201": {$ref: "#/components/responses/Schedule"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteSchedule
      summary: Delete a schedule; the jobs that it has started go on
      x-roles: [admin]
      responses:
        "204": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Problem"}
components:
  responses:
    Job:
      description: The job.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Job"}
    Schedule:
      description: The schedule.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Schedule"}
  schemas:
    JobType: {enum: [purge, export, replay, backfill, retention]}
    JobState:
      enum: [created, queued, running, failed-with-retry, finished, failed, canceled]
      description: A job stays created while the broker is away or no node runs its type. The last three are final.
    JobParameters:
      type: object
      description: Each type takes only those that name it. Retention takes none.
      additionalProperties: false
      properties:
        group: {type: string, description: Purge and export. Default all.}
        selector: {type: string, description: Purge and export.}
        createdBefore: {type: string, format: date-time, description: Purge and export.}
        olderThan: {type: string, format: duration, description: Purge and export; counted back from when the job runs.}
        everything: {type: boolean, description: Purge; needed when nothing narrows it.}
        notify: {type: boolean, description: Purge; whether subscribers get REMOVEs. Default true.}
        subscription: {type: string, description: Replay and backfill.}
        from: {type: string, format: date-time, description: Replay.}
    JobRequest:
      type: object
      additionalProperties: false
      required: [type]
      properties:
        type: {$ref: "#/components/schemas/JobType"}
        parameters: {$ref: "#/components/schemas/JobParameters"}
    Job:
      type: object
      required: [id, type, parameters, state, requestedBy, attempts, progress, result, error, createdAt, startedAt, finishedAt]
      properties:
        id: {type: string}
        type: {$ref: "#/components/schemas/JobType"}
        parameters: {$ref: "#/components/schemas/JobParameters"}
        state: {$ref: "#/components/schemas/JobState"}
        requestedBy: {type: string, description: The name of a token or a schedule.}
        attempts: {type: integer}
        progress:
          type: object
          required: [done, total]
          properties:
            done: {type: integer}
            total: {type: [integer, "null"], description: An estimate; null when there is none.}
        result:
          type: [object, "null"]
          description: >-
            Counts, once it has finished. Purge: purged. Export: events, bytes. Replay: changes. Backfill: notifications.
            Retention: events, journal, deliveries, deadLetters, receipts, jobs.
          additionalProperties: {type: integer}
        warnings: {$ref: "#/components/schemas/SelectorWarnings"}
        error: {type: [string, "null"], description: Why the last attempt failed.}
        createdAt: {type: string, format: date-time}
        startedAt: {type: [string, "null"], format: date-time}
        finishedAt: {type: [string, "null"], format: date-time}
    Schedule:
      type: object
      additionalProperties: false
      required: [cron, type]
      properties:
        name: {$ref: "#/components/schemas/Name"}
        cron: {type: string, description: "Five fields as in crontab, six with seconds first, or @hourly, @daily, @weekly, @monthly or @yearly.", examples: ["30 2 * * *"]}
        warnings: {$ref: "#/components/schemas/SelectorWarnings"}
        zone: {type: string, description: Default UTC., examples: [Europe/Oslo]}
        type: {$ref: "#/components/schemas/JobType"}
        parameters: {$ref: "#/components/schemas/JobParameters"}
        nextAt: {type: [string, "null"], format: date-time, readOnly: true}
