using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Reefer.Telemetry.Tls;

/// <summary>Reads certificates and keys in PEM. Whatever is wrong is a <see cref="BadInputException"/> that names the file.</summary>
internal static class PemFile
{
    private const int MostBytes = 1024 * 1024;

    public static X509Certificate2Collection Certificates(string path)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPem(Text(path));
        }
        catch (CryptographicException problem)
        {
            throw new BadInputException($"{path} holds a certificate that is damaged.", problem);
        }

        return certificates.Count > 0
            ? certificates
            : throw new BadInputException($"{path} holds no certificate. It must be PEM, with a line -----BEGIN CERTIFICATE-----.");
    }

    /// <summary>A certificate with its key. Any further certificates in the file are its issuers, and are sent with it.</summary>
    public static SslStreamCertificateContext Identity(string certificatePath, string keyPath)
    {
        var chain = Certificates(certificatePath);
        try
        {
            // Windows cannot use a key that is only in memory, as that from PEM is.
            using var whole = X509Certificate2.CreateFromPem(chain[0].ExportCertificatePem(), Text(keyPath));
            var usable = X509CertificateLoader.LoadPkcs12(whole.Export(X509ContentType.Pkcs12), null);
            return SslStreamCertificateContext.Create(usable, [.. chain.Skip(1)], offline: true);
        }
        catch (Exception problem) when (problem is CryptographicException or ArgumentException)
        {
            throw new BadInputException($"{keyPath} is not the key of {certificatePath}, in PEM and without a passphrase.", problem);
        }
    }

    private static string Text(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            var bytes = new byte[MostBytes + 1];
            var length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            using var text = new StreamReader(new MemoryStream(bytes, 0, length), Encoding.UTF8);
            return length <= MostBytes ? text.ReadToEnd() : throw new BadInputException($"{path} is larger than the 1 MB allowed.");
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{path} cannot be read: {problem.Message}", problem);
        }
    }
}
