using System.Net;
using System.Text.Json.Nodes;
using static FanGrid.Testing.ServiceApi;

namespace FanGrid.Server.Tests;

public sealed class CampaignApiTests(TestService service) : IClassFixture<TestService>
{
    private ServiceApi Api => service.Api;

    [Fact]
    public async Task A_campaign_gives_every_file_and_submitting_it_again_makes_no_second_one()
    {
        var (campaign, rig) = service.NewCampaign();

        var ids = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Api.SubmitAsync(campaign)));
        var status = await Api.DoneAsync(ids[0]);

        Assert.Equal(await Api.SubmitAsync(campaign), Assert.Single(ids.Distinct()));
        Assert.Single((await Api.GetAsync($"campaigns?rig={rig}"))["campaigns"]!.AsArray());
        Assert.NotEqual(ids[0], await Api.SubmitAsync(campaign, "trials=100"));
        var results = await Api.GetAsync($"campaigns/{ids[0]}/results.json");
        Assert.Equal((string?)results["curves"]![0]!["verdict"], (string?)status["verdict"]);
        Assert.Contains("volume_flow U [m3/s]", await Api.TextAsync($"campaigns/{ids[0]}/results.csv"));
        Assert.StartsWith("PK", await Api.TextAsync($"campaigns/{ids[0]}/results.xlsx"));
        Assert.Contains("lang=\"zh-CN\"", await Api.TextAsync($"campaigns/{ids[0]}/report.html?lang=zh"));
    }

    [Theory]
    [InlineData("true")]
    [InlineData("false")]
    public async Task A_point_comes_from_its_grain_with_its_budget_and_its_trials(string budgets)
    {
        var campaign = service.NewCampaign().Campaign.Replace("readings.csv", "\n3,", "\nhalf/open 3,");
        var whole = JsonNode.Parse(await Api.ResultsAsync(await Api.SubmitAsync(campaign, "trials=1000")))!;
        var id = await Api.SubmitAsync(campaign, $"trials=1000&budgets={budgets}");
        await Api.DoneAsync(id);

        var point = await Api.GetAsync($"campaigns/{id}/points/{Uri.EscapeDataString("half/open 3")}");

        Assert.Equal(whole["points"]![2]!.ToJsonString(), point.ToJsonString());
        Assert.NotEmpty(point["results"]!["volume_flow"]!["budget"]!.AsArray());
        Assert.Contains("no point 'x'", await RefusalAsync(Api.Get($"campaigns/{id}/points/x"), HttpStatusCode.NotFound));
    }

    [Fact]
    public async Task An_upload_of_many_blocks_is_reduced_and_a_late_point_is_found()
    {
        var id = await Api.SubmitAsync(service.NewCampaign().Campaign.WithPoints(9000), "budgets=false");

        Assert.Equal(9000, (int)(await Api.DoneAsync(id))["points"]!);
        Assert.Equal("8999", (string?)(await Api.GetAsync($"campaigns/{id}/points/8999"))["point"]);
    }

    [Fact]
    public async Task The_list_is_searched_and_paged()
    {
        var rig = service.NewCampaign().Rig;
        foreach (var day in new[] { "2025-01-01", "2025-02-01", "2025-03-01" })
        {
            var campaign = service.NewCampaign(rig).Campaign.Replace("campaign.yaml", "convert:", $"about: {{date: {day}}}\nconvert:");
            await Api.DoneAsync(await Api.SubmitAsync(campaign));
        }

        var first = await Api.GetAsync($"campaigns?rig={rig}&limit=2&model=FG-600&state=done");
        var second = await Api.GetAsync($"campaigns?rig={rig}&limit=2&after={first["next"]}");

        Assert.Equal(("2025-03-01 2025-02-01", "2025-01-01", null), (Days(first), Days(second), (string?)second["next"]));
        Assert.Equal("2025-02-01", Days(await Api.GetAsync($"campaigns?rig={rig}&from=2025-01-02&to=2025-02-01")));
        var newest = first["campaigns"]![0]!;
        Assert.Equal("2025-03-01", Days(await Api.GetAsync($"campaigns?serial={newest["serial"]}&verdict={newest["verdict"]}")));
        static string Days(JsonNode page) => string.Join(' ', page["campaigns"]!.AsArray().Select(campaign => campaign!["date"]));
    }

    [Theory]
    [InlineData("campaigns/nothing", HttpStatusCode.NotFound, "no campaign")]
    [InlineData("campaigns/nothing/results.json", HttpStatusCode.NotFound, "no campaign")]
    [InlineData("campaigns?from=yesterday", HttpStatusCode.BadRequest, "2026-03-31")]
    [InlineData("campaigns?verdict=good", HttpStatusCode.BadRequest, "inconclusive")]
    [InlineData("campaigns?limit=0", HttpStatusCode.BadRequest, "from 1")]
    [InlineData("campaigns?limit=many", HttpStatusCode.BadRequest, "many")]
    [InlineData("rigs/nothing/revisions", HttpStatusCode.NotFound, "no rig")]
    [InlineData("nothing", HttpStatusCode.NotFound, "openapi")]
    public async Task A_wrong_request_gets_problem_details(string path, HttpStatusCode status, string advice) =>
        Assert.Contains(advice, await RefusalAsync(Api.Get(path), status));

    [Fact]
    public async Task A_bad_upload_is_refused_with_its_place_and_nothing_is_stored()
    {
        var (campaign, rig) = service.NewCampaign();
        var whole = Parts(campaign);
        var cut = new ByteArrayContent((await whole.ReadAsByteArrayAsync(TestContext.Current.CancellationToken))[..^200]);
        cut.Headers.ContentType = whole.Headers.ContentType;

        Assert.Contains("cut short", await RefusalAsync(Api.Post("campaigns", cut), HttpStatusCode.BadRequest));
        Assert.Contains("multipart", await RefusalAsync(Api.Post("campaigns", new { }), HttpStatusCode.UnsupportedMediaType));
        Assert.Contains(
            "twice", await RefusalAsync(Api.Post("campaigns", Parts(campaign, "campaign", "rig", "rig")), HttpStatusCode.BadRequest));
        Assert.Contains("trials", await RefusalAsync(Api.Post("campaigns?trials=1", Parts(campaign)), HttpStatusCode.BadRequest));
        campaign.Replace("rig.yaml", "2520 mm", "2520");
        Assert.Contains("rig.yaml, line 6", await RefusalAsync(Api.Post("campaigns", Parts(campaign)), HttpStatusCode.BadRequest));
        Assert.Empty((await Api.GetAsync($"campaigns?rig={rig}"))["campaigns"]!.AsArray());
    }

    [Fact]
    public async Task An_upload_that_announces_more_than_the_limit_is_refused_unread()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "campaigns") { Content = Parts(service.NewCampaign().Campaign) };
        (request.Content.Headers.ContentLength, request.Headers.ExpectContinue) = (RequestLimits.UploadBytes + 1, true);

        Assert.Contains(
            "1 GB",
            await RefusalAsync(Api.Http.SendAsync(request, TestContext.Current.CancellationToken), HttpStatusCode.RequestEntityTooLarge));
    }

    [Fact]
    public async Task A_path_in_an_uploaded_campaign_is_never_opened()
    {
        var campaign = service.NewCampaign().Campaign;
        campaign.Replace("campaign.yaml", "rig.yaml", campaign.RigPath).Replace("campaign.yaml", "readings.csv", campaign.ReadingsPath);

        Assert.Contains(
            "did not come", await RefusalAsync(Api.Post("campaigns", Parts(campaign, "campaign", "readings")), HttpStatusCode.BadRequest));
        using var withoutReadings = await Api.Post("campaigns", Parts(campaign, "campaign", "rig"));
        Assert.DoesNotContain("\"points\":7", await withoutReadings.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));
    }

    [Fact]
    public async Task A_full_queue_answers_429_until_work_is_cancelled_and_cancelled_work_can_be_resumed()
    {
        await using var small = new TestService { Configure = options => options with { Grid = options.Grid with { MostQueued = 1 } } };
        await small.InitializeAsync();
        var (api, endless, next) = (small.Api, small.NewCampaign().Campaign, small.NewCampaign().Campaign);
        var id = await api.SubmitAsync(endless, "trials=1e10");
        await api.WaitAsync(id, "progress and a time left", status => (double)status["progress"]! > 0
            && status["seconds_left"] is not null);

        using var refused = await api.Post("campaigns", Parts(next));
        Assert.Equal((HttpStatusCode.TooManyRequests, true), (refused.StatusCode, refused.Headers.RetryAfter is not null));
        Assert.Equal(id, await api.SubmitAsync(endless, "trials=1e10"));
        Assert.Contains("not finished", await RefusalAsync(api.Get($"campaigns/{id}/results.json"), HttpStatusCode.Conflict));

        Assert.Equal("cancelled", (string?)(await api.PostAsync($"campaigns/{id}/cancel"))["state"]);
        var done = await api.DoneAsync(await api.SubmitAsync(next));
        Assert.Contains("is done", await RefusalAsync(api.Post($"campaigns/{done["id"]}/cancel"), HttpStatusCode.Conflict));

        await api.PostAsync($"campaigns/{id}/resume");
        await api.WaitAsync(id, "it to run again", status => (string?)status["state"] == "running");
    }

    [Fact]
    public async Task The_description_has_every_route_of_the_api()
    {
        var paths = (await Api.GetAsync("/openapi/v1.json"))["paths"]!;

        Assert.All(Routes.Of(service).Where(route => route.Template.StartsWith("/api")), route =>
            Assert.NotNull(paths[route.Template.Replace(":int", "")]?[route.Method.Method.ToLower()]?["summary"]));
    }
}
