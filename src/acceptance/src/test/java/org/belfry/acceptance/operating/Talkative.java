package org.belfry.acceptance.operating;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Logs and prints a caller's text in each way that an application can. */
@WebServlet("/say")
public class Talkative extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) {
        String text = URLDecoder.decode(request.getQueryString(), StandardCharsets.UTF_8);
        Logger log = Logger.getLogger("shop");
        log.info("Told " + text);
        log.log(Level.SEVERE, "Refused " + text, new IllegalStateException(text));
        System.out.println("Printed " + text);
        new IllegalStateException("Traced").printStackTrace();
    }
}
