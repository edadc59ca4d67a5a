using System.Text;
using System.Text.Json;
using Reefer.Cloud.Core.Access;
using Reefer.Cloud.Storage.Sqlite;
using Reefer.Telemetry.Samples;

namespace Reefer.Cli.Tests.Access;

public sealed class AccessCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Out => _folder.File("passwords.csv");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Tokens_and_users_are_added_listed_and_revoked_and_the_trail_has_each_change()
    {
        var token = (await RunAsync("token", "add", "--customer", "Example Fruit", "--json")).Json;
        Assert.Equal("customer", Assert.Single(await ItemsAsync("token", "list")).GetProperty("role").GetString());
        await RunAsync("token", "revoke", token.GetProperty("token").GetString()!);
        Assert.Empty(await ItemsAsync("token", "list"));

        await File.WriteAllTextAsync(Out, "correct horse battery\r\n", Encoding.UTF8);
        await RunAsync("user", "add", "Dispatch", "--password-file", Out);
        (await RunAsync("user", "add", "dispatch", "--password-file", _folder.File("none"))).AssertRefused("cannot be read");
        await RunAsync("user", "change", "dispatch", "--role", "operator");
        await RunAsync("user", "revoke", "dispatch");
        var user = (await WithAsync(all => all.Users.FindAsync("dispatch", default)))!;
        Assert.Equal(
            (Role.Operator, true, true), (user.Grant.Role, user.Revoked is not null, user.Password!.Matches("correct horse battery")));

        var trail = await ItemsAsync("audit");
        Assert.Equal(
            ["user revoke", "user change", "user add", "token revoke", "token add"],
            trail.Select(entry => $"{entry.GetProperty("action")}"));
        Assert.Equal($"token:{token.GetProperty("id")}", trail[^1].GetProperty("target").GetString());
    }

    [Theory]
    [InlineData("needs a customer", "token", "add", "--customer", "")]
    [InlineData("neither a token nor", "token", "revoke", "abc")]
    [InlineData("has no user", "user", "revoke", "nobody")]
    [InlineData("Nothing is to be changed", "user", "change", "nobody")]
    [InlineData("not in the fleet", "device", "revoke", "CSQU3054383")]
    [InlineData("go together", "serve", "--https-cert", "shore.pem")]
    [InlineData("not an address", "serve", "--proxy", "10")]
    [InlineData("needs both", "serve", "--oidc-client", "reefer")]
    [InlineData("https://", "serve", "--oidc-client", "reefer", "--oidc-authority", "http://provider.example")]
    public async Task What_cannot_be_done_is_refused_with_its_cause(string cause, params string[] arguments) =>
        (await RunAsync(arguments)).AssertRefused(cause);

    [Fact]
    public async Task Enrolling_again_adds_the_new_ones_and_loses_no_password()
    {
        Assert.Equal("2 0 0 0", await ImportAsync("CSQU3054383\nTCNU7200794\n"));
        var first = await File.ReadAllLinesAsync(Out);
        await RunAsync("device", "revoke", "TCNU7200794");

        Assert.Equal("1 0 1 1", await ImportAsync(
            "Fleet list\n\nOwner;Container No.\n=1+1;csqu 305438-3\n;TCNU7200794\n;TOLU4734787\n;tolu4734787\n"));
        var second = await File.ReadAllLinesAsync(Out);
        Assert.Equal(first, second[..3]);
        Assert.Equal([true, false, true], await HoldAsync());
        Assert.All(second[1..], line => Assert.Matches("^[A-Z]{4}[0-9]{7},[A-Z]{4}[0-9]{7},[a-f][0-9a-f]{39}$", line));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(Out) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));

        Assert.Equal("0 1 0 1", await ImportAsync("CSQU3054383\nTCNU7200794\n", "--replace"));
        Assert.NotEqual(first[1], (await File.ReadAllLinesAsync(Out))[1]);
        Assert.Equal([true, false, true], await HoldAsync());
    }

    [Fact]
    public async Task A_run_that_was_cut_off_before_storing_is_completed_by_the_next()
    {
        await File.WriteAllTextAsync(Out, "container,username,password\nCSQU3054383,CSQU3054383,neverstored\n");

        Assert.Equal("1 0 0 0", await ImportAsync("CSQU3054383\n"));
        Assert.Equal([true], await HoldAsync());
    }

    [Theory]
    [InlineData("container,owner\nCSQU3054383,a\nCSQU3054384,a\n\n,b\nTCNU720079,c\n", "3 of its 4 rows", "line 3: CSQU3054384 is not",
        "line 5: The", "line 6:")]
    [InlineData("CSQU3054384\nTCNU7200794\n", "line 1: CSQU3054384 is not a container number: its check digit would be 3")]
    [InlineData("container,container id\nCSQU3054383,TCNU7200794\n", "Columns 1 and 2")]
    [InlineData("container\n", "no containers")]
    [InlineData("name,age\na,1\n", "heading \"container\"")]
    public async Task A_bad_file_enrols_nothing_and_each_bad_line_is_named(string text, params string[] causes)
    {
        await File.WriteAllTextAsync(_folder.File("fleet.csv"), text);

        var run = await RunAsync("device", "import", _folder.File("fleet.csv"), "--out", Out);

        Assert.Equal((2, false), (run.Code, File.Exists(Out)));
        Assert.All(causes, cause => Assert.Contains(cause, run.Error));
        Assert.Empty(await ItemsAsync("device", "list"));
    }

    [Fact]
    public async Task Nothing_is_enrolled_unless_its_password_can_be_kept_without_destroying_a_file()
    {
        var fleet = _folder.File("fleet.csv");
        await File.WriteAllTextAsync(fleet, "CSQU3054383\n");

        (await RunAsync("device", "import", fleet, "--out", fleet)).AssertRefused("would be lost");
        (await RunAsync("device", "import", fleet, "--out", _folder.File("no/such.csv"))).AssertRefused("folder that exists");
        Assert.Empty(await ItemsAsync("device", "list"));
    }

    private Task<Run> RunAsync(params string[] arguments) => Run.Of([.. arguments, "--data", _folder.File("data")]);

    private async Task<JsonElement[]> ItemsAsync(params string[] arguments) =>
        [.. (await RunAsync([.. arguments, "--json"])).Json.GetProperty("items").EnumerateArray()];

    private Task<T> WithAsync<T>(Func<Credentials, Task<T>> job) =>
        DataFolder.Open(_folder.File("data")).WithStoreAsync(store => job(new Credentials(store, TimeProvider.System)));

    /// <returns>How many were enrolled, replaced, unchanged and revoked.</returns>
    private async Task<string> ImportAsync(string text, params string[] options)
    {
        await File.WriteAllTextAsync(_folder.File("fleet.csv"), text);
        var run = await RunAsync(["device", "import", _folder.File("fleet.csv"), "--out", Out, "--json", .. options]);
        return string.Join(' ', run.Json.EnumerateObject().Select(count => count.Value));
    }

    private async Task<IEnumerable<bool>> HoldAsync() => await WithAsync(all => Task.WhenAll(
        File.ReadLines(Out).Skip(1).Select(line => line.Split(',')).Select(async row =>
            DeviceProof.OfPassword(row[2]).HoldsFor(await all.Devices.FindAsync(ContainerNumber.Parse(row[1]), default)))));
}
