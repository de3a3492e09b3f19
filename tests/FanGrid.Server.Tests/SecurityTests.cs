using System.Net;
using System.Net.Http.Headers;
using System.Text;
using FanGrid.Client;
using static FanGrid.Testing.ServiceApi;

namespace FanGrid.Server.Tests;

public sealed class SecurityTests(SecurityTests.Locked locked, TestService open)
    : IClassFixture<SecurityTests.Locked>, IClassFixture<TestService>
{
    private const string Admin = "made-up-admin-key-1", Reader = "made-up-reader-key=", Writer = "made-up-writer-key-1";

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(null)]
    [InlineData("Bearer made-up-admin-key-2")]
    [InlineData("Bearer made-up-admin-key")]
    [InlineData("Basic not base64")]
    [InlineData(Admin)]
    public async Task Every_route_but_the_probe_and_the_way_in_refuses_a_missing_or_wrong_key(string? authorization)
    {
        var routes = Routes.Of(locked).Where(route => !TakesNoKey(route.Template)).ToList();
        Assert.Contains((HttpMethod.Get, "/metrics"), routes);
        foreach (var request in routes.Select(Routes.Request))
        {
            request.Headers.TryAddWithoutValidation("Authorization", authorization);
            Assert.Contains("missing or wrong", await RefusalAsync(locked.Api.Http.SendAsync(request, Stop), HttpStatusCode.Unauthorized));
        }

        Assert.Equal("ready", await locked.Api.TextAsync("/healthz"));
    }

    [Fact]
    public async Task A_read_key_reads_and_changes_nothing()
    {
        using var reader = new ServiceApi(locked.Options.Urls, Reader);

        foreach (var request in Routes.Of(locked).Where(route => route.Method != HttpMethod.Get && !TakesNoKey(route.Template))
            .Select(Routes.Request))
        {
            await RefusalAsync(reader.Http.SendAsync(request, Stop), HttpStatusCode.Forbidden);
        }

        reader.Http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue(
            "Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"me:{Reader}")));
        Assert.NotNull((await reader.GetAsync("campaigns"))["campaigns"]);
    }

    [Fact]
    public async Task A_write_key_reaches_its_own_rig_only()
    {
        using ServiceApi admin = new(locked.Options.Urls, Admin), writer = new(locked.Options.Urls, Writer);
        var (other, otherRig) = locked.NewCampaign();
        var (ownId, otherId) = (await writer.SubmitAsync(locked.NewCampaign("own").Campaign), await admin.SubmitAsync(other));

        await writer.DoneAsync(ownId);
        Assert.Equal(ownId, (string?)Assert.Single((await writer.GetAsync("campaigns"))["campaigns"]!.AsArray())!["id"]);
        await RefusalAsync(writer.Post("campaigns", Parts(other)), HttpStatusCode.Forbidden);
        await RefusalAsync(writer.Get($"campaigns?rig={otherRig}"), HttpStatusCode.Forbidden);
        await RefusalAsync(writer.Get("/metrics"), HttpStatusCode.Forbidden);
        await RefusalAsync(writer.Get("/silos"), HttpStatusCode.Forbidden);
        await RefusalAsync(writer.Post("rigs/own/corrections", new { }), HttpStatusCode.Forbidden);
        foreach (var (method, template) in Routes.Of(locked)
            .Where(route => route.Template.Contains("{id}") || route.Template.Contains("{rig}")))
        {
            var request = Routes.Request((method, template.Replace("{id}", otherId).Replace("{rig}", otherRig)));
            request.Content = method == HttpMethod.Get ? null : new StringContent("""{"reason": "none"}""", Encoding.UTF8, "application/json");
            await RefusalAsync(writer.Http.SendAsync(request, Stop), HttpStatusCode.Forbidden);
        }
    }

    [Theory]
    [InlineData("Host", "lab.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost:1", HttpStatusCode.OK)]
    [InlineData("Origin", "http://lab.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Origin", null, HttpStatusCode.OK)]
    public async Task Without_keys_only_loopback_names_and_the_services_own_pages_are_answered(
        string header, string? value, HttpStatusCode status)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "campaigns");
        request.Headers.Add(header, value ?? open.Options.Urls);

        Assert.Equal(status, (await open.Api.Http.SendAsync(request, Stop)).StatusCode);
    }

    // The check is called alone, so that no test ever opens a port beyond loopback.
    [Theory]
    [InlineData("http://0.0.0.0:5801", "127.0.0.1", "needs keys")]
    [InlineData("http://*:5801", "127.0.0.1", "needs keys")]
    [InlineData("http://127.0.0.1:5801;http://lab.example:5801", "127.0.0.1", "needs keys")]
    [InlineData("https://127.0.0.1:5801", "127.0.0.1", "--https-certificate")]
    [InlineData("5801", "127.0.0.1", "not an address")]
    [InlineData("http://127.0.0.1:5801", "192.0.2.1", "--cluster-certificate")]
    [InlineData("http://127.0.0.1:5801", "0.0.0.0", "machine's own")]
    public void What_would_be_open_to_strangers_does_not_start(string urls, string advertise, string advice)
    {
        var options = new ServeOptions { Urls = urls, Advertise = IPAddress.Parse(advertise) };

        Assert.Contains(advice, Assert.Throws<FanGridException>(() => Exposure.Check(options, KeyRing.Parse(null))).Message);
    }

    [Theory]
    [InlineData("a-secret-with-no-role")]
    [InlineData("admin=secret")]
    [InlineData("write=a-secret-for-no-rig")]
    [InlineData("admin=the-same-secret-twice,read=the-same-secret-twice")]
    [InlineData("# no secret at all")]
    public void A_wrong_key_is_refused_without_being_shown(string keys) =>
        Assert.DoesNotContain("secret", Assert.Throws<FanGridException>(() => KeyRing.Parse(keys)).Message);

    [Fact]
    public async Task A_port_that_is_taken_is_named()
    {
        await using var second = new TestService { Configure = options => options with { Urls = open.Options.Urls } };
        await using var third = new TestService { Configure = options => options with { SiloPort = open.Options.SiloPort } };

        Assert.StartsWith("--urls", (await Assert.ThrowsAsync<FanGridException>(async () => await second.InitializeAsync())).Message);
        Assert.StartsWith("--silo-port", (await Assert.ThrowsAsync<FanGridException>(async () => await third.InitializeAsync())).Message);
    }

    private static bool TakesNoKey(string route) =>
        route is "/healthz" or "/livez" or "/sign-in" or "/sign-out" || route.StartsWith("/assets/");

    public sealed class Locked : TestService
    {
        public Locked() => Configure = options =>
            options with { Keys = $"# The lab's keys\nadmin={Admin}\nread={Reader}, write:own={Writer}" };
    }
}
