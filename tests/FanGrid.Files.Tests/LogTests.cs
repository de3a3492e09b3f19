using System.Text;
using FanGrid.Live;

namespace FanGrid.Files.Tests;

public class LogTests
{
    private const string Constants = "constants: {barometer: 1000 hPa, ambient_temperature: 20 degC}\n";
    private const string Steady = "readings: {file: a, points: steady}";

    private static readonly DateTime Start = new(2026, 3, 4, 12, 58, 0);

    [Theory]
    [InlineData("time", "yyyy-MM-dd HH:mm:ss")]
    [InlineData("time", "yyyy-MM-ddTHH:mm:ss.fff'Z'")]
    [InlineData("time", "dd/MM/yyyy HH:mm:ss:fff")]
    [InlineData("time", "M/d/yyyy h:mm:ss tt")]
    [InlineData("Date;Time", "yyyy/M/d;H:mm:ss")]
    [InlineData("时间", "yyyy年M月d日 HH：mm：ss")]
    public void Plateaus_are_found_however_the_time_is_written(string header, string format) => Assert.Equal(
        [(2, 61), (102, 61)], Stretches(Open(Log(header, second => Start.AddSeconds(second).ToString(format)), Constants + Steady)));

    [Fact]
    public void Elapsed_times_have_their_unit_and_an_interval_stands_in_for_times()
    {
        Assert.Equal([(2, 61), (102, 61)], Stretches(Open(Log("time [ms]", second => $"{1000 * second}"), Constants + Steady)));
        Assert.Equal([(2, 31), (102, 31)], Stretches(Open(Log("No", second => "7"), Constants + Steady.Replace("}", ", interval: 2 s}"))));
        Assert.Contains("interval: 1 s", Refused(Log("No", second => "7"), Constants + Steady));
    }

    [Fact]
    public void A_file_has_the_points_that_the_live_monitor_captures_from_the_same_samples()
    {
        var rig = new MadeUpRig(1, seed: 3);
        var campaign = Parse(rig.CampaignText("""  "readings": {"file": "a", "points": "steady"}, "live": {"window": "20 s"},"""));
        var samples = Enumerable.Range(0, 2000).Select(i => (Time: Start.AddSeconds(i / 5.0), Values: rig.Sample(i / 5.0, dwell: 45)))
            .ToList();
        var text =
            $"time,{string.Join(',', rig.Headers)}\n{string.Concat(samples.Select(row => $"{row.Time:O},{string.Join(',', row.Values)}\n"))}";
        var map = ColumnMap.Of(campaign, rig.Headers, "samples");

        var live = new LiveMonitor(campaign.AsStreamed("a").Prepare(map.Layout)).Add(new Samples(
            [.. samples.Select(row => row.Time.Ticks)],
            [.. samples.SelectMany(row => map.Numbers.Select(source => source.ToSi(row.Values[source.Index!.Value])))]));

        Assert.InRange(live.Count, 8, 9);
        Assert.Equal(live.SelectMany(point => point.Samples.Values),
            ReadingsFile.Open(campaign, () => new MemoryStream(Encoding.UTF8.GetBytes(text)), "a").Blocks().Single().Values);
        Assert.Equal(TypeAMethod.Autocorrelated, campaign.TypeA);
    }

    [Fact]
    public void A_log_too_fast_for_a_live_window_gives_its_points_all_their_rows()
    {
        var text =
            $"time [ms],meter_dp [Pa],outlet_pressure [Pa]\n{string.Concat(Enumerable.Range(0, 70_000).Select(ms => $"{ms},400,610\n"))}";

        Assert.InRange(Assert.Single(Open(text, Constants + Steady).Points()).Readings, 60_000, 60_010);
    }

    [Theory]
    [InlineData("12:58:10", "12:58:19")]
    [InlineData("2026-03-04 12:58:10", "2026-03-04T12:58:19")]
    [InlineData("10 s", "19 s")]
    public void A_window_has_both_its_ends(string from, string to) =>
        Assert.Equal([(12, 10)], Stretches(Open(Dated, Windows($"{{point: A, from: {from}, to: {to}}}"))));

    [Fact]
    public void Windows_may_touch_but_not_overlap_and_must_hold_rows()
    {
        Assert.Equal([(2, 10), (12, 11)], Stretches(Open(Dated, Windows("{from: 0 s, to: 10 s}, {from: 10 s, to: 20 s}"))));
        Assert.Contains("overlap", Refused(Dated, Windows("{from: 0 s, to: 11 s}, {from: 10 s, to: 20 s}")));
        Assert.Contains("runs from 2026-03-04 12:58:00 to 2026-03-04 13:01:19", Refused(Dated, Windows("{from: 08:00, to: 08:01}")));
    }

    [Fact]
    public void A_log_that_never_settles_is_refused_with_the_settings_that_help() =>
        Assert.Contains("Set 'window', 'pressure_range'", Refused(Dated, $"{Constants}{Steady}\nlive: {{window: 150 s}}"));

    [Fact]
    public void Serial_dates_are_refused_with_the_unit_that_reads_them()
    {
        var log = Log("Stamp", second => $"{Start.AddSeconds(second).ToOADate():F10}");

        Assert.Contains("the unit day", Refused(log, $"{Constants}{Steady}\ncolumns: {{Stamp: time}}"));
        var stretches = Stretches(Open(log, $"{Constants}{Steady}\ncolumns: {{Stamp: \"time [day]\"}}"));
        Assert.Equal([2, 102], stretches.Select(stretch => stretch.FirstRow));
    }

    [Fact]
    public void A_row_of_units_may_name_a_signal_that_is_no_unit_of_a_channel()
    {
        const string Columns = "columns: {pulses: {channel: meter_dp, factor: 2 Pa}}";

        var block = Assert.Single(Open("scan,pulses,outlet_pressure [Pa]\n-,Hz,-\n1,200,610\n", Constants + Columns).Blocks());

        Assert.Contains(400, block.Values);
    }

    [Fact]
    public void A_clock_that_goes_back_is_a_gap_and_a_dropout_is_named()
    {
        var file = Open(Log("time [s]", second => $"{second % 100}").Replace("\n5;400", "\n5;OPEN"), Constants + Steady);

        Assert.Equal([(2, 60), (102, 61)], Stretches(file));
        AssertFinding(file, Severity.Warning, "row 102: The time goes back");
        AssertFinding(file, Severity.Info, "row 7, column 'meter_dp [Pa]', which has 'OPEN'");
    }

    [Fact]
    public void Only_rows_that_follow_each_other_within_a_minute_are_taken_for_a_log()
    {
        AssertFinding(Open(Dated, Constants), Severity.Warning, "points: steady");
        Assert.Empty(Open(Dated, Constants + "readings: {file: a, points: rows}").Findings);
        Assert.Empty(Open(Log("time", second => $"{Start.AddMinutes(2 * second):s}"), Constants).Findings);
    }

    private static string Dated => Log("time", second => $"{Start.AddSeconds(second):s}");

    private static string Windows(string list) => $"{Constants}readings: {{file: a, points: [{list}]}}";

    /// <summary>Two plateaus of 100 s each.</summary>
    private static string Log(string header, Func<int, string> time) => $"{header};meter_dp [Pa];outlet_pressure [Pa]\n"
        + string.Concat(Enumerable.Range(0, 200).Select(second => $"{time(second)};{(second < 100 ? "400;610" : "600;410")}\n"));

    private static (int FirstRow, int Readings)[] Stretches(ReadingsFile file) =>
        [.. file.Blocks().SelectMany(block => block.Points.Select(point => (block.SourceRows[point.FirstReading], point.Readings)))];
}
