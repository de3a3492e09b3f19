using System.Net;
using System.Net.Sockets;
using System.Text;
using FanGrid.Client;
using FanGrid.Storage;
using static FanGrid.Testing.ServiceApi;

namespace FanGrid.Server.Tests;

/// <summary>No one user can take what the others need.</summary>
public sealed class ServiceLimitTests(TestService service) : IClassFixture<TestService>
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("conversions")]
    [InlineData("terms")]
    [InlineData("characters")]
    [InlineData("trials")]
    [InlineData("points on its curves")]
    [InlineData("curves, counted")]
    public async Task A_campaign_beyond_a_limit_is_refused_with_that_limit_and_is_not_listed(string limit)
    {
        var (campaign, rig) = service.NewCampaign();
        var terms = string.Join(", ", Enumerable.Range(1, 51).Select(n => $"0.0{n} %"));
        _ = limit switch
        {
            "conversions" => campaign.WithMoreConversions(200),
            "terms" => campaign.Replace("rig.yaml", "category:", $"instruments: {{torque: {{uncertainty: [{terms}]}}}}\ncategory:"),
            "characters" => campaign.Replace("campaign.yaml", "FG-600", new string('x', 501)),
            "trials" => campaign.WithPoints(11),
            "points on its curves" => campaign.WithPoints(1000).WithMoreConversions(199),
            _ => OnCurvesOfTen(campaign.WithPoints(600).WithMoreConversions(199)),
        };

        var cause = await RefusalAsync(service.Api.Post("campaigns?trials=" + (limit == "trials" ? "1e12" : "100"), Parts(campaign)),
            HttpStatusCode.RequestEntityTooLarge);

        Assert.Matches($@"^campaign\.yaml.* {limit}.*takes up to", cause);
        Assert.Empty((await service.Api.GetAsync($"campaigns?rig={rig}"))["campaigns"]!.AsArray());
    }

    [Fact]
    public async Task Many_conversions_make_blocks_of_fewer_points_and_not_of_more_bytes()
    {
        var id = await service.Api.SubmitAsync(service.NewCampaign().Campaign.WithPoints(100).WithMoreConversions(100));
        await service.Api.DoneAsync(id);

        var blocks = await service.Store.Parts.FindRangeAsync(new CampaignKey(id, 1), Part.Results, 0, 100);

        Assert.InRange(blocks.Values.Sum(block => block.Length), 16 << 20, int.MaxValue);
        Assert.All(blocks.Values, block => Assert.InRange(block.Length, 1, 8 << 20));
    }

    [Fact]
    public async Task Rigs_and_live_campaigns_are_counted()
    {
        await using var small = new TestService { Configure = options => options with { Grid = new() { MostRigs = 2, MostLive = 1 } } };
        await small.InitializeAsync();
        var (first, second, third) = (small.NewCampaign().Campaign, small.NewCampaign().Campaign, small.NewCampaign().Campaign);
        var live = await small.Api.GoLiveAsync(first);

        await RefusalAsync(small.Api.Post("campaigns", Parts(second, "campaign", "rig")), HttpStatusCode.TooManyRequests);
        await RefusalAsync(small.Api.Post("campaigns", Parts(third)), HttpStatusCode.RequestEntityTooLarge);

        await small.Api.PostAsync($"campaigns/{live}/close");
        await small.Api.GoLiveAsync(second);
    }

    [Fact]
    public async Task One_rigs_open_streams_use_up_only_its_own_allowance()
    {
        const string Admin = "made-up-admin-key-1", Writer = "made-up-writer-key-1";
        await using var locked = new TestService { Configure = options => options with { Keys = $"admin={Admin},write:own={Writer}" } };
        await locked.InitializeAsync();
        using ServiceApi admin = new(locked.Options.Urls, Admin), writer = new(locked.Options.Urls, Writer);
        await writer.GoLiveAsync(locked.NewCampaign("own").Campaign);

        var streams = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => writer.Http.GetStreamAsync("rigs/own/events", Stop)));

        await RefusalAsync(writer.Get("rigs/own/events"), HttpStatusCode.TooManyRequests);
        await (await admin.Http.GetStreamAsync("rigs/own/events", Stop)).DisposeAsync();
        Array.ForEach(streams, stream => stream.Dispose());
    }

    [Fact]
    public async Task Stalled_uploads_hold_up_no_other()
    {
        var stalled = Enumerable.Range(0, 20).Select(_ => new TcpClient("127.0.0.1", new Uri(service.Options.Urls).Port)).ToList();
        var start = "POST /api/v1/campaigns HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: multipart/form-data; boundary=b\r\n"
            + "Content-Length: 9000000\r\n\r\n--b\r\nContent-Disposition: form-data; name=readings\r\n\r\n" + new string('1', 200_000);
        stalled.ForEach(client => client.GetStream().Write(Encoding.ASCII.GetBytes(start)));

        await service.Api.SubmitAsync(service.NewCampaign().Campaign);

        // None of them has had to end for that.
        Assert.All(stalled, client => Assert.Equal(0, client.Available));
        stalled.ForEach(client => client.Dispose());
    }

    private static TestCampaign OnCurvesOfTen(TestCampaign campaign)
    {
        var lines = File.ReadAllLines(campaign.ReadingsPath);
        var labelled = lines.Skip(1).Select(line => $"{line},c{int.Parse(line.Split(',')[0]) / 10}");
        File.WriteAllLines(campaign.ReadingsPath, labelled.Prepend($"{lines[0]},curve"));
        return campaign;
    }
}
