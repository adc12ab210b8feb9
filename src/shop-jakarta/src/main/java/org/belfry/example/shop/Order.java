package org.belfry.example.shop;

/** An order, as the REST API and the events show it. */
public record Order(String id, String item, int quantity) {}
