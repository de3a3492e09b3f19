namespace FanGrid.Methods.Tests;

/// <summary>From what a rig states about its instruments to the budget.</summary>
public class UncertaintyTests
{
    private static readonly Bench Suction = Bench.Case("a-inlet-chamber-nozzles");

    [Fact]
    public void A_percentage_is_of_each_points_own_magnitude() =>
        Assert.All(Suction.InRig("instruments: {inlet_pressure: {uncertainty: 1 %}}").Points, point =>
            Assert.Equal(0.005 * Math.Abs(point["static_pressure"].Value), Line(point, "static_pressure", "inlet_pressure"), 1e-9));

    [Theory]
    [InlineData("0.5 K")]
    [InlineData("0.5 degC")]
    [InlineData("0.9 °F")]
    public void A_temperatures_uncertainty_has_no_offset(string uncertainty) => Assert.Equal(
        Line(Suction.Point, "inlet_density", "inlet_temperature"),
        Line(Suction.InRig($"instruments: {{inlet_temperature: {{uncertainty: {uncertainty}}}}}").Point, "inlet_density",
            "inlet_temperature"),
        1e-15);

    [Theory]
    [InlineData("distribution: normal", 2)]
    [InlineData("k: 3", 3)]
    [InlineData("distribution: rectangular", 1.7320508075688772)]
    [InlineData("distribution: triangular", 2.449489742783178)]
    [InlineData("distribution: trapezoidal", 2)]
    [InlineData("distribution: arcsine", 1.4142135623730951)]
    [InlineData("distribution: Two-Point", 1)]
    public void Each_distribution_has_its_divisor(string shape, double divisor) =>
        Assert.Equal(
            6 / divisor, Line(Suction.InRig($"instruments: {{inlet_pressure: {{uncertainty: 0.3 %FS, range: 2 kPa, {shape}}}}}").Point,
            "static_pressure", "inlet_pressure"), 1e-12);

    [Fact]
    public void The_range_method_uses_Table_3()
    {
        var speed = Suction.Only("1").With("speed [1/s]", 49.0, 49.1, 49.05, 49.02, 49.2).InCampaign("type_a: range").Point["speed"];

        Assert.Equal(0.2 / 2.33 / Math.Sqrt(5), speed.PrecisionIndex, 1e-12);
        Assert.Equal(3.6, speed.PrecisionDegreesOfFreedom, 1e-12);
    }

    [Fact]
    public void Coverage_can_be_a_probability_or_a_factor()
    {
        var one = Suction.Rows(1);

        Assert.Equal(2.5758293, one.InCampaign("coverage: 99 %").Point["speed"].CoverageFactor, 1e-7);
        Assert.Equal(3, one.InCampaign("coverage: {k: 3}").Point["speed"].CoverageFactor);
        Assert.Contains("from 50 % to 99.99 %", one.InCampaign("coverage: 95").Problem());
    }

    [Fact]
    public void Channels_of_one_instrument_share_its_error_and_may_inherit_its_figures()
    {
        var boiler = Bench.Case("rise-stagnation-one-probe");
        var inherited = boiler.Replace("outlet_temperature: {id: PT100-7, uncertainty: 0.1 K, distribution: rectangular}",
            "outlet_temperature: {id: PT100-7}");
        var separate = boiler.Replace("outlet_temperature: {id: PT100-7", "outlet_temperature: {id: PT100-8");

        Assert.Equal(boiler.Point["mass_flow"], inherited.Point["mass_flow"]);
        Assert.InRange(Line(boiler.Point, "mass_flow", "inlet_temperature+outlet_temperature")
            / Line(separate.Point, "mass_flow", "inlet_temperature"), 0, 0.01);
    }

    [Theory]
    [InlineData("speed: {uncertainty: 1 %FS}", "needs a 'range'")]
    [InlineData("speed: {uncertainty: 1}", "unit")]
    [InlineData("speed: {uncertainty: -1 %}", "line")]
    [InlineData("speed: {distribution: rectangular}", "Add 'uncertainty'")]
    [InlineData("speed: {uncertainty: 1 %, distribution: rectangular, k: 2}", "only a normal distribution")]
    [InlineData("sped: {uncertainty: 1 %}", "Did you mean 'speed'")]
    [InlineData("speed: {calibrated_until: 01/02/2027}", "2026-12-31")]
    public void An_instrument_that_is_stated_wrongly_is_refused(string instrument, string words) =>
        Assert.Contains(words, Suction.InRig($"instruments: {{{instrument}}}").Problem());

    private static double Line(PointResult point, string result, string input) =>
        point.Budget(result).Single(line => line.Input == input && line.Type == EvaluationType.B).Contribution;
}
