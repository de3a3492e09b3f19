using System.Text;

namespace FanGrid.Cli;

/// <summary>The demo's way into its own silo, which needs no key.</summary>
internal sealed class GrainLink(IGrainFactory grains) : ILabLink
{
    public async Task<string> GoLiveAsync(string campaign) =>
        (await grains.ClientGateway().Submit(
            new CampaignFiles(new InputFile("campaign.yaml", Encoding.UTF8.GetBytes(campaign)), null, null), new RunOptions())).Id;

    public Task SendAsync(string rig, byte[] batch) => grains.AddSamplesAsync(rig, batch, isMetered: false);

    public async Task<RigStatus?> FindAsync(string rig) => (await grains.Rig(rig).Watch(seen: null)).Status;

    public Task CloseAsync(string campaign) => grains.CloseAsync(campaign);
}
