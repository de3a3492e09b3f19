using CsCheck;

namespace FanGrid.Files.Tests;

public class NumberTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    [Fact]
    public void The_fast_reader_agrees_with_the_runtime_to_the_last_bit() =>
        Gen.Select(Gen.Long[-99_999_999_999_999_999, 99_999_999_999_999_999], Gen.Int[0, 17], Gen.Int[0, 20]).Sample(
            (digits, dropped, places) =>
            {
                var text = (Math.Truncate(digits / (decimal)Math.Pow(10, dropped)) / (decimal)Math.Pow(10, places)).ToString();
                Assert.True(CellNumber.TryReadPlain(RowOf(text.Replace('.', ',')), 0, ',', out var value));
                Assert.Equal(double.Parse(text), value);
            },
            seed: Seed, iter: 5000, threads: 1);

    [Fact]
    public void The_fast_reader_accepts_only_what_the_general_one_does() => Gen.String[Gen.Char["0123456789....--,/:e "], 0, 10].Sample(
        text =>
        {
            if (CellNumber.TryReadPlain(RowOf(text), 0, '.', out var value))
            {
                Assert.Equal((value, ""), (SpelledNumber.Read(text).WithPoint, SpelledNumber.Read(text).Rest));
            }
        },
        seed: Seed, iter: 50_000, threads: 1);

    [Fact]
    public void Any_grouping_reads_back_with_its_own_mark() =>
        Gen.Select(Gen.Long[-9_999_999_999, 9_999_999_999], Gen.Int[0, 5],
            Gen.Int[0, 4].Select(i => ((string[])[",.", ".,", " ,", "'.", "\u00A0."])[i])).Sample(
            (digits, places, marks) =>
            {
                var number = digits / (decimal)Math.Pow(10, places);
                var text = string.Concat(number.ToString($"N{places}")
                    .Select(character => character switch { ',' => marks[0], '.' => marks[1], _ => character }));
                Assert.Equal(double.Parse(number.ToString()), SpelledNumber.Read(text).With(marks[1]));
            },
            seed: Seed, iter: 3000, threads: 1);

    [Theory]
    [InlineData("1,2,3")]
    [InlineData("1.2.3")]
    [InlineData("12,34.5")]
    [InlineData("1.234,5.6")]
    [InlineData("04.03.2026")]
    [InlineData(".")]
    [InlineData("--5")]
    [InlineData("Infinity")]
    public void A_malformed_number_has_no_reading(string text) => Assert.False(SpelledNumber.Read(text).IsNumber);

    /// <summary>The sizes are those of NIST Special Publication 811, appendix B, to its seven digits.</summary>
    [Theory]
    [InlineData("1 psi", "Pressure", 6894.757)]
    [InlineData("1 in. w.g.", "Pressure", 249.0889)]
    [InlineData("1 inHg", "Pressure", 3386.389)]
    [InlineData("1 Mpa", "Pressure", 1e6)]
    [InlineData("1 cfm", "VolumeFlow", 4.719474e-4)]
    [InlineData("3600 m³/h", "VolumeFlow", 1)]
    [InlineData("1 hp", "Power", 745.6999)]
    [InlineData("1 PS", "Power", 735.4988)]
    [InlineData("1 lbf·in", "Torque", 0.1129848)]
    [InlineData("1 lb/ft^3", "Density", 16.01846)]
    [InlineData("212°F", "Temperature", 373.15)]
    [InlineData("1 Btu/(lb·°F)", "SpecificHeat", 4186.8)]
    [InlineData("1 Btu/(h·ft²·°F)", "HeatTransfer", 5.678263)]
    [InlineData("1450 1/min", "RotationalSpeed", 24.16667)]
    [InlineData("1450 min⁻¹", "RotationalSpeed", 24.16667)]
    [InlineData("12\"", "Length", 0.3048)]
    [InlineData("8 ㎡", "Area", 8)]
    public void Units_have_their_published_sizes(string text, string dimension, double si)
    {
        Assert.True(QuantityText.TryParse(text, Enum.Parse<Dimension>(dimension), out var number, out var unit, out _));
        Assert.Equal(si, unit.ToSi(number), 3e-7 * si);
    }

    [Fact]
    public void Every_unit_is_found_by_its_own_symbol() => Assert.All(
        Enum.GetValues<Dimension>().SelectMany(UnitTable.Of),
        unit => Assert.Equal(unit, UnitTable.TryFind(unit.Symbol, unit.Dimension, out var found) ? found : null));

    private static Row RowOf(string cell)
    {
        var row = new Row();
        row.Start(1);
        row.Append(cell);
        row.Append("12345678");
        return row;
    }
}
