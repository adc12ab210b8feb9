package org.belfry.cli.home;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Base64;

/** The copy of a running server's HTTPS certificate in its data directory, as a PEM file. */
public record ServerCertificate(Certificate certificate) {
    public static ServerCertificate read(DataDirectory data) throws IOException {
        try (InputStream in = Files.newInputStream(data.certificateFile())) {
            return new ServerCertificate(CertificateFactory.getInstance("X.509").generateCertificate(in));
        } catch (CertificateException e) {
            throw new Failure(data.certificateFile() + " is damaged. Restart the server.", e);
        }
    }

    public void write(DataDirectory data) throws IOException {
        try {
            String text = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(certificate.getEncoded());
            PrivateFiles.write(
                    data.certificateFile(), "-----BEGIN CERTIFICATE-----\n" + text + "\n-----END CERTIFICATE-----");
        } catch (CertificateException e) {
            throw new Failure("The HTTPS certificate cannot be saved: " + e.getMessage(), e);
        }
    }
}
