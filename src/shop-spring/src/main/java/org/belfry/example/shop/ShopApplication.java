package org.belfry.example.shop;

import java.net.URI;
import javax.sql.DataSource;
import org.belfry.jdbc.OutboxForwarder;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;

/** Starts the shop. */
@SpringBootApplication
public class ShopApplication {
    public static void main(String[] args) {
        SpringApplication.run(ShopApplication.class, args);
    }

    /** Carries committed changes from the outbox table to Belfry. Spring closes it at the end. */
    @Bean
    @DependsOnDatabaseInitialization
    OutboxForwarder forwarder(
            DataSource dataSource, @Value("${belfry.url}") URI url, @Value("${belfry.token}") String token) {
        return OutboxForwarder.builder(dataSource, url, token).start();
    }
}
