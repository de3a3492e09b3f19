namespace FanGrid.Methods.Tests;

/// <summary>Scales, absolute pressures, sums and shared columns, and the uncertainty that runs through them.</summary>
public class SignalTests
{
    private const string Loop = "{channel: meter_dp, scale: [[4 mA, 0 Pa], [20 mA, 1600 Pa]]}";

    private static readonly Lab Plain = new(Lab.Chamber, "meter_dp [Pa],outlet_pressure [Pa]\n400,610\n");

    [Theory]
    [InlineData("x (V)", "4", "scale: [[0 V, 0 Pa], [10 V, 1 kPa]]")]
    [InlineData("x (mV)", "4000", "scale: [[0 V, 0 Pa], [10 V, 1000 Pa]]")]
    [InlineData("x", "+4.0E+00 VDC", "scale: [[0 V, 0 Pa], [10 V, 1000 Pa]]")]
    [InlineData("x", "3", "scale: [[0, 0 Pa], [2, 100 Pa], [4, 700 Pa]]")]
    [InlineData("x", "6", "scale: [[10, 0 Pa], [0, 1000 Pa]]")]
    [InlineData("x (mm)", "110", "zero: 1 cm, factor: 4 Pa")]
    [InlineData("x (mV)", "4000", "factor: 100 Pa/V")]
    [InlineData("x (kPa)", "-0.3", "zero: 0.1, factor: -1")]
    [InlineData("x (Pa)", "405", "zero: 5")]
    public void A_signal_becomes_its_value(string header, string cell, string keys)
    {
        var lab = Scaled(header, cell, $"{{channel: meter_dp, {keys}}}");

        Assert.Equal(Plain.Point["mass_flow"].Value, lab.Point["mass_flow"].Value, 1e-12);
        Assert.Equal(Plain.Point["mass_flow"].StandardUncertainty, lab.Point["mass_flow"].StandardUncertainty, 1e-12);
        Assert.DoesNotContain(lab.Findings, finding => finding.Severity != Severity.Info);
    }

    [Theory]
    [InlineData("scale: [[0 V, 0 Pa]]", "two or more different signals")]
    [InlineData("scale: [[0 V, 0 Pa], [5 V, 9 Pa], [10 V, 3 Pa]]", "all rise or all fall")]
    [InlineData("scale: [[0 V, 0 K], [10 V, 9 K]]", "must have a unit of meter_dp")]
    [InlineData("scale: [[0 V, 0 Pa], [10 V, 9 Pa]], zero: 1", "not both")]
    [InlineData("factor: 0", "must not be zero")]
    [InlineData("factor: 2", "'scale' or its 'factor' with a unit")]
    [InlineData("absolute: true", "cannot be an absolute pressure")]
    public void A_signal_that_cannot_be_understood_is_refused(string keys, string words) =>
        Assert.Contains(words, Scaled("x (V)", "4", $"{{channel: meter_dp, {keys}}}").Problem());

    [Theory]
    [InlineData("20.7", null)]
    [InlineData("20.9", "20.9 mA is outside its scale")]
    public void A_signal_may_pass_its_scale_by_a_twentieth(string cell, string? words) =>
        Assert.Equal(
            words is not null, Scaled("x (mA)", cell, Loop).Point.Findings.Any(finding => finding.Message.Contains(words ?? "scale")));

    [Fact]
    public void A_current_under_the_loops_least_is_a_broken_loop() => (Plain with
    {
        Readings = "meter_dp [Pa],x (mA)\n400,3.5\n",
        Keys = $"columns: {{x: {Loop.Replace("meter_dp", "outlet_pressure")}}}",
    }).Point.IsFlaggedFor("meter-range", "the loop is broken");

    [Fact]
    public void A_scale_for_another_kind_of_signal_is_warned_of() =>
        Scaled("x (V)", "8", Loop).Findings.Has("file-format", "'V' in the file and 'mA'");

    [Theory]
    [InlineData("outlet_pressure [kPa abs]", "")]
    [InlineData("outlet_pressure abs [kPa]", "")]
    [InlineData("出口绝对压力（kPa）", "")]
    [InlineData("Pabs (kPa)", "Pabs: outlet_pressure")]
    [InlineData("Box (kPa) absolute", "Box (kPa) absolute: outlet_pressure")]
    [InlineData("Box (kPa)", "Box: {channel: outlet_pressure, absolute: true}")]
    public void An_absolute_pressure_takes_the_barometers_error_into_the_fans_pressure(string header, string column)
    {
        var lab = Plain with { Readings = $"meter_dp [Pa],{header}\n400,100.61\n", Keys = $"columns: {{{column}}}" };

        Assert.Equal(Plain.Point["fan_pressure"].Value, lab.Point["fan_pressure"].Value, 1e-8);
        Assert.Equal(100, lab.Contribution("static_pressure", "barometer"), 1e-6);
    }

    [Fact]
    public void A_stated_per_cent_of_an_absolute_transducer_is_of_its_own_reading() => Assert.Equal(
        100_610 * 0.0005,
        (Plain with
        {
            Rig = $"{Lab.Chamber}, instruments: {{outlet_pressure: {{uncertainty: 0.1 %}}}}",
            Readings = "meter_dp [Pa],outlet_pressure [kPa abs]\n400,100.61\n",
        }).Contribution("static_pressure", "outlet_pressure"),
        1e-6);

    [Theory]
    [InlineData("Absorber (Pa)", "outlet_pressure")]
    [InlineData("ABS duct (Pa)", "{channel: outlet_pressure, absolute: false}")]
    public void Other_words_do_not_make_a_pressure_absolute(string header, string target) => Assert.Equal(
        Plain.Point["fan_pressure"],
        (Plain with { Readings = $"meter_dp [Pa],{header}\n400,610\n", Keys = $"columns: {{{header}: {target}}}" }).Point["fan_pressure"]);

    [Fact]
    public void A_sum_may_have_a_negative_part_whose_error_does_not_shrink()
    {
        var lab = Plain.Without("torque") with
        {
            Readings =
                "point,meter_dp [Pa],outlet_pressure [Pa],W1 (W),W2 (W)\n1,400,610,3000,-1010\n1,400,610,3020,-1010\n2,400,610,900,-1000\n",
            Keys = "columns: {W1: motor_input_power, W2: motor_input_power}\ncombine: {motor_input_power: sum}",
        };

        Assert.Equal(2000, lab.Point["motor_input_power"].Value);
        Assert.Equal(double.Hypot(10, 0.01 * 4020), lab.Point["motor_input_power"].StandardUncertainty, 1e-9);
        lab.Points[1].IsRejectedFor("add up to -100 W");
    }

    [Fact]
    public void Channels_that_one_column_gives_have_one_error()
    {
        var lab = Plain with
        {
            Rig = $"{Lab.Chamber}, instruments: {{outlet_pressure: {{uncertainty: 1 %}}}}",
            Keys = "columns: {outlet_pressure: [meter_pressure, outlet_pressure]}",
        };

        Assert.Equal(0, lab.Contribution("mass_flow", "meter_pressure"));
        Assert.Equal(lab.Point["mass_flow"].Value * 3.05 / 100_610 / 2, lab.Contribution("mass_flow", "outlet_pressure"), 1e-6);
    }

    [Fact]
    public void A_grid_may_have_weights()
    {
        var lab = Plain with
        {
            Readings = "meter_dp [Pa],outlet_pressure_1 [Pa],outlet_pressure_2 [Pa]\n400,600,612\n",
            Keys = "combine: {outlet_pressure: {weights: [1, 5]}}",
        };

        Assert.Equal(610, lab.Point["static_pressure"].Value, 1e-9);
        (lab with { Keys = lab.Keys.Replace("5]", "5, 1]") }).Point.IsRejectedFor("3 weights");
    }

    [Fact]
    public void Positions_that_were_read_more_often_count_once()
    {
        var lab = new Lab(
            $"{Lab.Ducts}, flowmeter: {{type: pitot, side: inlet}}", "point,position,meter_dp [Pa]\n1,A,24\n1,A,26\n1,B,100\n")
            .With("inlet_pressure: -450 Pa, outlet_pressure: 200 Pa");

        Assert.Equal((lab with { Readings = "meter_dp [Pa]\n56.25\n" }).Point["mass_flow"].Value, lab.Point["mass_flow"].Value, 1e-12);
    }

    private static Lab Scaled(string header, string cell, string target) =>
        Plain with { Readings = $"{header},outlet_pressure [Pa]\n{cell},610\n", Keys = $"columns: {{x: {target}}}" };
}
