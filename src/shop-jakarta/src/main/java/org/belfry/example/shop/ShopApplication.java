package org.belfry.example.shop;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;

/** Turns on JAX-RS. */
@ApplicationPath("/")
public class ShopApplication extends Application {}
