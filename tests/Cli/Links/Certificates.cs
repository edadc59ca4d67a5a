using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Reefer.Cli.Tests.Links;

/// <summary>An authority that signs certificates and writes them as NAME.pem and NAME.key.</summary>
internal sealed class Certificates : IDisposable
{
    private static readonly DateTimeOffset Today = TimeProvider.System.GetUtcNow();

    private readonly TemporaryFolder _folder;
    private readonly X509Certificate2 _authority;

    public Certificates(TemporaryFolder folder, string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        (_folder, _authority) = (folder, request.CreateSelfSigned(Today.AddYears(-2), Today.AddYears(2)));
        File.WriteAllText(folder.File($"{name}.pem"), _authority.ExportCertificatePem());
    }

    public void Sign(string name, string commonName, IPAddress? address = null, int daysLeft = 30)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={commonName}", key, HashAlgorithmName.SHA256);
        if (address is not null)
        {
            var names = new SubjectAlternativeNameBuilder();
            names.AddIpAddress(address);
            request.CertificateExtensions.Add(names.Build());
        }

        using var signed = request.Create(_authority, Today.AddYears(-1), Today.AddDays(daysLeft), RandomNumberGenerator.GetBytes(8));
        File.WriteAllText(_folder.File($"{name}.pem"), signed.ExportCertificatePem());
        File.WriteAllText(_folder.File($"{name}.key"), key.ExportPkcs8PrivateKeyPem());
    }

    public void Dispose() => _authority.Dispose();
}
