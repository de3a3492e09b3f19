using CsCheck;

namespace FanGrid.Reports.Tests;

public class NumberFormatTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    [Theory]
    [InlineData(2.85412, 0.03984, "2.854 ± 0.040")]
    [InlineData(970.26, 13.6, "970 ± 14")]
    [InlineData(152_345, 1234, "152300 ± 1200")]
    [InlineData(1.23456, 0.0996, "1.23 ± 0.10")]
    [InlineData(1.23456, 0.0994, "1.235 ± 0.099")]
    [InlineData(-0.004, 1.5, "0.0 ± 1.5")]
    [InlineData(0, 0, "0 ± 0")]
    [InlineData(1450, 1e-13, "1450 ± 0")]
    public void U_has_two_digits_and_the_value_ends_at_the_same_place(double value, double uncertainty, string shown) =>
        Assert.Equal(shown, Rounding.PlusMinus(value, uncertainty));

    [Fact]
    public void Rounding_moves_neither_figure_by_more_than_a_twentieth_of_U() =>
        Gen.Select(Gen.Double[-1e6, 1e6], Gen.Double[-5, 5]).Sample(
        (value, exponent) =>
        {
            var uncertainty = Math.Pow(10, exponent);
            var shown = Rounding.Pair(value, uncertainty);
            Assert.Equal(value, double.Parse(shown.Value), 0.0505 * uncertainty);
            Assert.Equal(uncertainty, double.Parse(shown.Uncertainty), 0.0505 * uncertainty);
        },
        seed: Seed, iter: 3000, threads: 1);

    [Theory]
    [InlineData(0.94996, "94.9 %")]
    [InlineData(0.95, "95.0 %")]
    [InlineData(0.05004, "5.1 %")]
    [InlineData(1, "> 99.9 %")]
    public void A_probability_is_not_rounded_across_a_verdict(double probability, string shown) =>
        Assert.Equal(shown, Rounding.Probability(probability));

    [Theory]
    [InlineData(1, 100, false, "> 97 %")]
    [InlineData(0, 1000, false, "< 0.3 %")]
    [InlineData(0.9637, 1000, false, "96 %")]
    [InlineData(0.63, 100, false, "60 %")]
    [InlineData(0.9637, 1_000_000, false, "96.3 %")]
    [InlineData(0.9637, 1_000_000, true, "96 %")]
    [InlineData(0.9499, 1_000_000, true, "94 %")]
    [InlineData(1, 1_000_000, true, "> 99 %")]
    public void A_probability_is_no_finer_than_its_trials_and_its_defaults(double probability, long trials, bool defaults, string shown) =>
        Assert.Equal(shown, Rounding.Probability(probability, trials, defaults));

    [Fact]
    public void Eight_digits_are_the_runtimes()
    {
        var random = new Random(5);
        var near = Enumerable.Range(-10, 21).Select(power => Math.Pow(10, power))
            .SelectMany(ten => new[] { ten, Math.BitDecrement(ten), ten * 0.999999995, ten * 1.5 });
        var spread = Enumerable.Range(0, 200_000).Select(_ => Math.Pow(10, 18 * random.NextDouble() - 8) * (random.Next(2) * 2 - 1));
        var shortOnes = Enumerable.Range(0, 50_000).Select(_ => random.Next() / Math.Pow(10, random.Next(14)));
        var text = new byte[EightDigits.Room];
        foreach (var value in near.Concat(spread).Concat(shortOnes).Concat([0, double.MinValue, -double.Epsilon]))
        {
            Assert.Equal(double.Parse(value.ToString("G8")), double.Parse(text.AsSpan(0, EightDigits.Write(value, text))));
        }
    }

    [Theory]
    [InlineData("us", "volume_flow", "VolumeFlow", 1, "2119 ± 21 cfm")]
    [InlineData("us, m³/h", "volume_flow", "VolumeFlow", 1, "3600 ± 36 m³/h")]
    [InlineData("in.wg", "fan_pressure", "Pressure", 1000, "4.015 ± 0.040 in.wg")]
    [InlineData("mmAq", "fan_pressure", "Pressure", 1000, "102.0 ± 1.0 mmH₂O")]
    [InlineData("", "efficiency", "Ratio", 0.8, "80.00 ± 0.80 %")]
    [InlineData("", "speed", "RotationalSpeed", 25, "1500 ± 15 r/min")]
    [InlineData("degF", "outlet_temperature", "Temperature", 300, "80.3 ± 5.4 °F")]
    [InlineData("degF", "temperature_rise", "Temperature", 10, "18.00 ± 0.18 °F")]
    [InlineData("", "temperature_rise", "Temperature", 10, "10.00 ± 0.10 K")]
    public void Display_units_scale_the_value_and_its_uncertainty(string units, string name, string dimension, double si, string shown) =>
        Assert.Equal(
        shown, DisplayUnits.Parse(units).For(new ResultName(name, Enum.Parse<Dimension>(dimension)))
            .Show(new Estimate(si, si / 200, 100, 2, 0, 100)));

    [Fact]
    public void An_unknown_unit_or_language_says_what_to_use()
    {
        Assert.Contains("'furlong' is not a unit", Assert.Throws<FormatException>(() => DisplayUnits.Parse("cfm,furlong")).Message);
        Assert.Contains("Use en or zh", Assert.Throws<FormatException>(() => Language.Parse("fr")).Message);
    }
}
