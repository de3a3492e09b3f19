using System.Text;
using FanGrid.Files;
using FanGrid.Reports;

namespace FanGrid.Grains;

/// <summary>
/// Writes a stream's kept points as a file of readings. Closing a campaign submits that very file, so
/// <c>fangrid run</c> on the export cannot differ from the closed campaign.
/// </summary>
internal sealed class LiveExport(Store store, IGrainFactory grains, CampaignCache cache)
{
    private const int PointsPerRead = 32;

    /// <summary>Gives the number of points written.</summary>
    public async Task<int> WriteReadingsAsync(CampaignRecord record, Stream output)
    {
        var campaign = cache.Campaign(record.Job);
        var written = 0;
        var after = 0;
        await using var csv = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
        while (await store.Streams.CapturesAsync(record.Status.Id, after, PointsPerRead) is [.., var last] captures)
        {
            foreach (var capture in captures.Where(capture => !capture.IsDiscarded))
            {
                await csv.WriteAsync(Rows(campaign, CapturedReadings.Unpack(capture.Readings), withHeader: written++ == 0));
            }

            after = last.Number;
        }

        return written;
    }

    /// <summary>Makes an ordinary campaign of a stream that takes no more samples. It is safe to repeat.</summary>
    public async Task SubmitAsync(string id)
    {
        var key = new CampaignKey(id, 1);
        var calls = new GrainCalls(grains, TimeSpan.Zero, CancellationToken.None);
        if (await store.Campaigns.FindAsync(key) is not { Status.State: CampaignState.Live } record)
        {
            await store.Streams.MarkClosedAsync(id);
            return;
        }

        try
        {
            using var temporary = new TempFile();
            if (await WriteReadingsAsync(record, temporary.Stream) == 0)
            {
                throw new InputException(
                    new Place(record.Status.Name), Phrase.Of("stream.no_points"));
            }

            // The samples were acknowledged, so no limit may refuse them now.
            var campaign = cache.Campaign(record.Job);
            var readings = ReadingsFile.Open(campaign, temporary.Open, CampaignJobs.LiveReadingsName);
            await new Submission(record.Job.Text(), campaign, readings, record.Job.Options) { Key = key, IsLimited = false }.SubmitAsync(
                calls);
        }
        catch (InputException error)
        {
            await grains.Campaign(key).EndWithoutReadings(error.Message);
        }

        await store.Streams.MarkClosedAsync(id);
    }

    // The rig's own headers, units and scales, since the campaign's 'columns' and 'constants' apply to the file as they did to the stream.
    private static string Rows(Campaign campaign, CapturedReadings point, bool withHeader)
    {
        var layout = point.Block.Layout;
        var header = point.Block.Points[0];
        var numbers = (
            from column in layout.Columns.Index()
            join channel in campaign.Prepare(layout).Instruments.OfType<Channel>() on column.Item.Channel equals channel.Name
            where !column.Item.IsConstant
            select (column.Index, Column: column.Item, channel.Dimension)).DistinctBy(number => number.Column.Header).ToList();
        var constants = ReadingsRules.Of(campaign).Constants;
        var texts = layout.TextChannels.Zip(header.Texts)
            .Where(text => !constants.Any(constant => constant.Channel.Name == text.First)).ToList();
        var rows = new StringBuilder(
            withHeader
                ? CsvText.Line(
                    ["point", "curve", "time", .. texts.Select(text => text.First), .. numbers.Select(number => number.Column.Header)])
                : "");
        for (var r = 0; r < point.Times.Length; r++)
        {
            // Fifteen digits give back the number that was sent, without the rounding of its way to SI and back.
            var cells = numbers.Select(number =>
                $"{number.Column.AsWritten(point.Block.Values[r * layout.Columns.Count + number.Index], number.Dimension):G15}");
            var time = new DateTime(point.Times[r]).ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF'Z'");
            var settings = texts.Select(text => CsvText.Cell(text.Second));
            rows.AppendJoin(',', [header.Label, CsvText.Cell(header.Curve ?? ""), time, .. settings, .. cells]).Append('\n');
        }

        return rows.ToString();
    }
}
