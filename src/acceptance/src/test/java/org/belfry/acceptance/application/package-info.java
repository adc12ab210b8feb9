/** An application that tests deploy: it changes events in its own transactions, and writes down what its MDBs hear. */
package org.belfry.acceptance.application;
