namespace FanGrid.Client;

/// <summary>The calls on live campaigns that HTTP, MQTT and the typed client share.</summary>
internal static class LiveCalls
{
    public static Task<SampleReceipt> AddSamplesAsync(this IGrainFactory grains, string rig, byte[] batch, bool isMetered)
    {
        if (string.IsNullOrWhiteSpace(rig))
        {
            throw new FanGridException(FanGridError.Invalid, "The batch names no rig. Give the rig's id.");
        }

        return batch.Length <= SampleBatch.MostBytes
            ? grains.Rig(rig).AddSamples(batch, isMetered)
            : throw new FanGridException(FanGridError.TooLarge, "A batch may have up to 1 MB. Send fewer rows in each.");
    }

    /// <summary>A campaign that is not live is left as it is.</summary>
    public static async Task<CampaignStatus> CloseAsync(this IGrainFactory grains, string id)
    {
        if (await grains.ClientGateway().Find(id, revision: null) is { State: CampaignState.Live, Rig: { } rig })
        {
            await grains.Rig(rig).Close(id);
        }

        return await grains.ClientGateway().Find(id, revision: null);
    }
}
