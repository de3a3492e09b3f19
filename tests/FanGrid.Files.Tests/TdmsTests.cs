namespace FanGrid.Files.Tests;

public class TdmsTests
{
    private const string Constants = "constants: {barometer: 1000 hPa, ambient_temperature: 20 degC}\n";
    private const uint Int16 = 2, Single = 9, Double = 10;

    private static readonly (string, object) Pascal = ("unit_string", "Pa");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Segments_chunks_and_interleaving_give_one_table(bool isBigEndian)
    {
        var file = new TdmsBuilder(isBigEndian);
        file.Segment(TdmsBuilder.NewList, [file.Channel("meter_dp", Double, 2, Pascal), file.Channel("outlet_pressure", Single, 2, Pascal)],
                [1.0, 2.0, 10.1f, 20.1f, 3.0, 4.0, 30.1f, 40.1f])
            .Segment(0, [], [5.0, 6.0, 50.1f, 60.1f])
            .Segment(TdmsBuilder.Interleaved, [], [7.0, 70.1f, 8.0, 80.1f])
            .Segment(TdmsBuilder.NewList, [file.Channel("outlet_pressure", Single, 1)], [90.1f])
            .Segment(TdmsBuilder.NewList, [file.Channel("meter_dp", null, 0)], [9.0]);

        Assert.Equal(Enumerable.Range(1, 9).SelectMany(i => new[] { i, double.Parse($"{i}0.1") }), Values(file.ToBytes()));
    }

    [Fact]
    public void Counts_go_through_their_scales()
    {
        var bytes = WithScale(
            ("NI_Scale[0]_Scale_Type", "Linear"), ("NI_Scale[0]_Linear_Slope", 0.5), ("NI_Scale[0]_Linear_Y_Intercept", 1.0),
            ("NI_Scale[1]_Scale_Type", "Polynomial"), ("NI_Scale[1]_Polynomial_Input_Source", 0u),
                ("NI_Scale[1]_Polynomial_Coefficients_Size", 3u),
            ("NI_Scale[1]_Polynomial_Coefficients[0]", 4.0), ("NI_Scale[1]_Polynomial_Coefficients[1]", 0.0),
                ("NI_Scale[1]_Polynomial_Coefficients[2]", 11.0));

        Assert.Equal([400, 610], Values(bytes));
        Assert.Equal([10, 610], Values(WithScale(("NI_Scaling_Status", "scaled"), ("NI_Scale[0]_Scale_Type", "RTD"))));
    }

    [Theory]
    [InlineData("RTD")]
    [InlineData("Thermocouple")]
    [InlineData("Table")]
    public void A_scale_that_is_not_read_is_refused_by_name_only_if_its_channel_is_used(string scale)
    {
        var bytes = WithScale(("NI_Scale[0]_Scale_Type", scale));

        Assert.Contains($"'meter_dp' has NI's scale '{scale}'", Assert.Throws<InputException>(() => Values(bytes)).Message);
        Assert.Equal(1, Open(bytes, Constants.Replace("}", ", meter_dp: 400 Pa}") + "columns: {meter_dp: ignore}").PointCount);
    }

    [Fact]
    public void Raw_DAQmx_data_is_refused_by_name() => Assert.Contains(
        "DAQmx raw data",
            Assert.Throws<InputException>(() => Values(new TdmsBuilder().Segment(TdmsBuilder.Daqmx, [], [1.0]).ToBytes())).Message);

    [Fact]
    public void A_waveform_has_times_for_its_plateaus_and_a_file_that_was_cut_gives_what_it_has()
    {
        var file = new TdmsBuilder();
        (string, object)[] waveform = [Pascal, ("wf_increment", 0.5), ("wf_start_time", new DateTime(2026, 3, 4, 10, 0, 0))];
        file.Segment(TdmsBuilder.NewList,
            [file.Channel("meter_dp", Double, 1, waveform), file.Channel("outlet_pressure", Double, 1, waveform)], [400.0, 610.0]);
        for (var sample = 1; sample < 300; sample++)
        {
            file.Segment(0, [], sample < 150 ? [400.0, 610.0] : [600.0, 410.0]);
        }

        var readings = Open(file.ToBytes()[..^5], Constants + "readings: {file: a, points: steady}");

        Assert.Equal([(121, new DateOnly(2026, 3, 4)), (121, new DateOnly(2026, 3, 4))],
            readings.Points().Select(point => (point.Readings, point.Date!.Value)));
        AssertFinding(readings, Severity.Warning, "ends in the middle of a segment");
        Assert.All(
            new TdmsIndex(new MemoryStream(file.ToBytes()), file.ToBytes().Length, "a").Objects, channel => Assert.Single(channel.Runs));
    }

    private static byte[] WithScale(params (string, object)[] scale)
    {
        var file = new TdmsBuilder();
        return file.Segment(
            TdmsBuilder.NewList,
                [file.Channel("meter_dp", Int16, 1, [Pascal, .. scale]), file.Channel("outlet_pressure", Double, 1, Pascal)],
            [(short)10, 610.0]).ToBytes();
    }

    private static double[] Values(byte[] bytes) =>
        [.. Open(bytes, Constants).Blocks().Single().Values.Chunk(4).SelectMany(row => row[2..])];
}
