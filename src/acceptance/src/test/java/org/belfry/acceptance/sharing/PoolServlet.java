package org.belfry.acceptance.sharing;

import jakarta.annotation.Resource;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;

/** Takes connections of Belfry's pool away with a POST, and gives them back with a DELETE. */
@WebServlet("/connections")
public class PoolServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    private final transient List<Connection> taken = new ArrayList<>();

    @Resource(lookup = "jdbc/belfry")
    transient DataSource pool;

    @Override
    protected synchronized void doPost(HttpServletRequest request, HttpServletResponse response)
            throws ServletException {
        try {
            while (taken.size() < Integer.parseInt(request.getQueryString())) {
                taken.add(pool.getConnection());
            }
        } catch (SQLException e) {
            throw new ServletException(e);
        }
    }

    @Override
    protected synchronized void doDelete(HttpServletRequest request, HttpServletResponse response)
            throws ServletException {
        try {
            while (!taken.isEmpty()) {
                taken.remove(0).close();
            }
        } catch (SQLException e) {
            throw new ServletException(e);
        }
    }
}
