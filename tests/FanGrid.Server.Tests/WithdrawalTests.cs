using System.Net;
using FanGrid.Client;
using static FanGrid.Testing.ServiceApi;

namespace FanGrid.Server.Tests;

public sealed class WithdrawalTests(TestService service) : IClassFixture<TestService>
{
    private static readonly object Reason = new { reason = "The wrong fan was mounted" };

    private ServiceApi Api => service.Api;

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_withdrawn_campaign_gives_its_reason_in_place_of_results_and_keeps_its_history()
    {
        var (campaign, rig) = service.NewCampaign();
        var id = await Api.SubmitAsync(campaign);
        var results = await Api.ResultsAsync(id);
        await RefusalAsync(Api.Post($"campaigns/{id}/withdraw", new { reason = " " }), HttpStatusCode.BadRequest);

        await Api.PostAsync($"campaigns/{id}/withdraw", Reason);
        var status = await Api.PostAsync($"campaigns/{id}/withdraw", Reason);

        Assert.Equal(("withdrawn", 2, null), ((string?)status["state"], (int)status["revision"]!, (string?)status["verdict"]));
        Task<HttpResponseMessage>[] refused =
        [
            Api.Get($"campaigns/{id}/results.json"), Api.Get($"campaigns/{id}/points/3"), Api.Post("campaigns", Parts(campaign)),
            Api.Post($"campaigns/{id}/points/3/amendments", new { reason = "Made up", exclude = true }),
        ];
        await Assert.AllAsync(refused, async answer => Assert.Contains("wrong fan", await RefusalAsync(answer, HttpStatusCode.Conflict)));
        var correction = new { instrument = "torque", set = new { uncertainty = "1 %" }, reason = "Made up" };
        await RefusalAsync(Api.Post($"rigs/{rig}/corrections", correction), HttpStatusCode.NotFound);
        Assert.Equal(results, await Api.TextAsync($"campaigns/{id}/results.json?revision=1"));
        Assert.Single((await Api.GetAsync($"campaigns?rig={rig}&state=withdrawn"))["campaigns"]!.AsArray());
        Assert.Contains("must not be used", await Api.TextAsync($"/campaigns/{id}"));
    }

    [Fact]
    public async Task Only_a_withdrawn_campaign_is_purged_and_its_files_can_then_be_submitted_anew()
    {
        var campaign = service.NewCampaign().Campaign;
        var id = await Api.SubmitAsync(campaign);
        var results = await Api.ResultsAsync(id);
        await RefusalAsync(Api.Http.DeleteAsync($"campaigns/{id}", Stop), HttpStatusCode.Conflict);
        await Api.PostAsync($"campaigns/{id}/withdraw", Reason);

        Assert.Equal(HttpStatusCode.NoContent, (await Api.Http.DeleteAsync($"campaigns/{id}", Stop)).StatusCode);

        await RefusalAsync(Api.Get($"campaigns/{id}?revision=1"), HttpStatusCode.NotFound);
        Assert.Equal(results, await Api.ResultsAsync(await Api.SubmitAsync(campaign)));
    }

    [Fact]
    public async Task Withdrawing_stops_the_work_but_not_a_live_stream()
    {
        await using var client = await FanGridClient.ConnectAsync(service.Gateway, cancellation: Stop);
        var campaign = service.NewCampaign().Campaign;
        var running = await client.GetCampaignAsync(await Api.SubmitAsync(campaign, "trials=1e10"), cancellation: Stop);
        var live = await Api.GoLiveAsync(campaign);

        await client.WithdrawAsync(running, "Made up", Stop);

        Assert.Equal(CampaignState.Cancelled, (await client.GetCampaignAsync(running.Id, 1, Stop)).State);
        await RefusalAsync(Api.Post($"campaigns/{running.Id}/resume?revision=1"), HttpStatusCode.Conflict);
        Assert.Contains("Close it first", await RefusalAsync(Api.Post($"campaigns/{live}/withdraw", Reason), HttpStatusCode.Conflict));
        await client.PurgeAsync(running, Stop);
        await RefusalAsync(Api.Get($"campaigns/{running.Id}"), HttpStatusCode.NotFound);
    }
}
