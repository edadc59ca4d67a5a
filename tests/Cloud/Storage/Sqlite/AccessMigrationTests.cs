using System.Globalization;
using System.IO.Compression;
using Microsoft.Extensions.Time.Testing;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Core.Customers;
using static Reefer.Cloud.Tests.Rig.Shore;

namespace Reefer.Cloud.Tests.Storage.Sqlite;

/// <summary>
/// schema-2-access.db.gz was written by the second release's commands and server: a device, a technician's token with a session, and a
/// customer's trip. The secrets below open nothing else.
/// </summary>
public sealed class AccessMigrationTests
{
    private const string Password = "b93349ad5b48d77694fe037f1021419a56efd746", Token = "84b6e02282a6f0acb3cc7ac66421c36f6edb580c";
    private const string Session = "60fa945ae31d7a2f67a5a989afc3d1cc21b49749", Written = "2026-12-23T18:36:22Z";

    [Fact]
    public async Task What_signed_in_before_still_does_and_can_now_be_listed_and_revoked()
    {
        await using var shore = await OpenAsync(Unpack);
        var then = new Credentials(shore.Server.Store, new FakeTimeProvider(DateTimeOffset.Parse(Written, CultureInfo.InvariantCulture)));

        await shore.ConnectAsync(Box, options => options.WithCredentials(Box.Value, Password));
        Assert.Equal("technician", (await shore.GetAsync("me", shore.Client(Token))).GetProperty("role").GetString());
        Assert.Equal(Role.Technician, (await then.Sessions.CallerOfAsync(Session, default))?.Grant.Role);
        Assert.StartsWith(Written[..10], $"{Assert.Single(await then.Devices.ListAsync(null, 10, default)).Issued:O}");

        Assert.NotNull(await then.Tokens.RevokeAsync(Tokens.IdOf(Token)!, default));
        Assert.Null(await then.Sessions.CallerOfAsync(Session, default));
    }

    [Fact]
    public async Task A_customer_sees_a_trip_that_was_entered_before_there_were_customers()
    {
        await using var shore = await OpenAsync(Unpack);
        var token = await shore.Credentials.Tokens.AddAsync(Grant.Of(Role.Customer, "EXAMPLE FRÜIT"), null, null, default);

        Assert.Equal(Box.Value, Assert.Single(await shore.ListAsync<ConsignmentState>("containers", shore.Client(token.Token))).Container);
    }

    private static void Unpack(string folder)
    {
        var fixture = Path.Combine(Checkout.Root, "tests", "Cloud", "Storage", "Sqlite", "schema-2-access.db.gz");
        using var packed = new GZipStream(File.OpenRead(fixture), CompressionMode.Decompress);
        using var file = File.Create(Path.Combine(folder, "reefer.db"));
        packed.CopyTo(file);
    }
}
