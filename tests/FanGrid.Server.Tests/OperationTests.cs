using System.IO.Compression;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Xml.Linq;

namespace FanGrid.Server.Tests;

public sealed class OperationTests(TestService service) : IClassFixture<TestService>
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("/healthz")]
    [InlineData("/livez")]
    public async Task A_probe_answers_HEAD(string path) =>
        Assert.Equal(HttpStatusCode.OK, (await service.Api.Http.SendAsync(new HttpRequestMessage(HttpMethod.Head, path), Stop)).StatusCode);

    [Fact]
    public async Task The_OpenAPI_document_names_every_operation_types_the_results_and_opens_the_probes()
    {
        var document = await service.Api.GetAsync("/openapi/v1.json");
        var paths = document["paths"]!.AsObject();

        var names = paths.SelectMany(path => path.Value!.AsObject()).Select(operation => (string?)operation.Value!["operationId"]).ToList();
        Assert.Equal(names, names.OfType<string>().Distinct());
        Assert.Equal("[{}]", paths["/healthz"]!["get"]!["security"]!.ToJsonString());
        var results = paths["/api/v1/campaigns/{id}/results.json"]!["get"]!["responses"]!["200"]!["content"]!.AsObject().Single().Value!;
        Assert.Equal("object", (string?)document["components"]!["schemas"]![((string)results["schema"]!["$ref"]!).Split('/')[^1]]!["type"]);
    }

    [Fact]
    public async Task A_refusal_gives_its_key_its_arguments_and_its_place()
    {
        var broken = service.NewCampaign().Campaign.Replace("rig.yaml", "2520 mm", "2520");

        var missing = await ServiceApi.BodyAsync(service.Api.Get("campaigns/none"), HttpStatusCode.NotFound);
        var invalid = await ServiceApi.BodyAsync(service.Api.Post("campaigns", ServiceApi.Parts(broken)), HttpStatusCode.BadRequest);

        Assert.Equal(("service.no_campaign", "none"), ((string?)missing["key"], (string?)missing["problems"]![0]!["arguments"]![0]));
        var place = invalid["problems"]![0]!["place"]!;
        Assert.Equal(("rig.yaml", 6), ((string?)place["file"], (int)place["line"]!));
    }

    [Fact]
    public async Task A_client_that_knows_only_the_root_trusts_a_certificate_of_an_intermediate()
    {
        var root = new TestAuthority("Root");
        var intermediate = new TestAuthority("Intermediate", root);
        var file = service.Folder.Write("https.pem", intermediate.Issue("service") + intermediate.Pem);
        await using var secure = new TestService
        {
            Configure = options => options with { Urls = options.Urls.Replace("http:", "https:"), HttpsCertificate = file },
        };
        await secure.InitializeAsync();
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { root.Certificate },
            RevocationMode = X509RevocationMode.NoCheck,
        };
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } });

        Assert.Equal("ready", await client.GetStringAsync($"{secure.Options.Urls}/healthz", Stop));
    }

    [Fact]
    public async Task Text_that_XML_forbids_leaves_the_workbook_well_formed()
    {
        var campaign = service.NewCampaign().Campaign.Replace("campaign.yaml", "a-outlet-chamber-nozzles", @"""a\uFFFF\uFFFE\0 \U0001F300""");
        var id = await service.Api.SubmitAsync(campaign);
        await service.Api.DoneAsync(id);
        await service.Api.PostAsync($"campaigns/{id}/points/1/amendments", new { reason = "b\uFFFF\0", row = 2, exclude = true });
        await service.Api.DoneAsync(id);

        using var book = new ZipArchive(new MemoryStream(await service.Api.Http.GetByteArrayAsync($"campaigns/{id}/results.xlsx", Stop)));

        var text = string.Concat(book.Entries.Select(entry => XDocument.Load(entry.Open()).Root!.Value));
        Assert.Contains("a\uFFFD\uFFFD\uFFFD \U0001F300", text);
        Assert.Contains("b\uFFFD\uFFFD", text);
    }
}
