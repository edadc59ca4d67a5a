using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Reefer.Cloud.Tests.Rig;

namespace Reefer.Cloud.Tests.Server.Http.Access;

/// <summary>An OpenID Connect provider on loopback, at which one person is signed in. It checks the client's secret and PKCE.</summary>
internal sealed class Provider : IAsyncDisposable
{
    public const string Client = "reefer", Secret = "the client's secret";

    private static readonly ECDsaSecurityKey Key = NewKey();

    private readonly ConcurrentDictionary<string, Dictionary<string, string>> _codes = [];
    private readonly WebApplication _app = Loopback.NewApp();

    private Provider()
    {
        _app.MapGet("/.well-known/openid-configuration", () => new
        {
            issuer = Issuer,
            authorization_endpoint = $"{Issuer}/authorize",
            token_endpoint = $"{Issuer}/token",
            jwks_uri = $"{Issuer}/keys",
        });
        var point = Key.ECDsa.ExportParameters(includePrivateParameters: false).Q;
        var (x, y) = (Base64Url.EncodeToString(point.X), Base64Url.EncodeToString(point.Y));
        _app.MapGet("/keys", () => new { keys = new[] { new { kty = "EC", crv = "P-256", kid = Key.KeyId, x, y } } });
        _app.MapGet("/authorize", Authorize);
        _app.MapPost("/token", IssueAsync);
    }

    public string Issuer => _app.Urls.Single();

    /// <summary>What it says of the person, over what a sound ID token has.</summary>
    public Dictionary<string, object> Claims { get; set; } = [];

    public ECDsaSecurityKey SigningKey { get; set; } = Key;

    public static ECDsaSecurityKey NewKey() => new(ECDsa.Create(ECCurve.NamedCurves.nistP256)) { KeyId = "1" };

    public static async Task<Provider> StartAsync()
    {
        var provider = new Provider();
        await provider._app.StartAsync();
        return provider;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private IResult Authorize(HttpRequest request)
    {
        var code = Guid.NewGuid().ToString("N");
        var asked = _codes[code] = request.Query.ToDictionary(pair => pair.Key, pair => pair.Value.ToString());
        return Results.Redirect($"{asked["redirect_uri"]}?code={code}&state={Uri.EscapeDataString(asked["state"])}");
    }

    private async Task<IResult> IssueAsync(HttpRequest request)
    {
        var form = await request.ReadFormAsync();
        var challenge = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString())));
        if (!_codes.TryRemove(form["code"].ToString(), out var asked)
            || asked["code_challenge"] != challenge || form["client_secret"] != Secret)
        {
            return Results.BadRequest(new { error = "invalid_grant" });
        }

        var now = TimeProvider.System.GetUtcNow().ToUnixTimeSeconds();
        var sound = new Dictionary<string, object>
        {
            ["iss"] = Issuer,
            ["aud"] = Client,
            ["sub"] = "1001",
            ["preferred_username"] = "dispatch@example.com",
            ["nonce"] = asked["nonce"],
            ["iat"] = now - 7200,
            ["exp"] = now + 600,
        };
        var payload = System.Text.Json.JsonSerializer.Serialize(Claims.UnionBy(sound, claim => claim.Key).ToDictionary());
        var token = new JsonWebTokenHandler().CreateToken(payload, new SigningCredentials(SigningKey, SecurityAlgorithms.EcdsaSha256));
        return Results.Json(new { id_token = token, access_token = "unused", token_type = "Bearer" });
    }
}
