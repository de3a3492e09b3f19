using System.Text;

namespace FanGrid.Reports.Tests;

public class ShortestDigitsTests
{
    [Fact]
    public void It_writes_the_same_text_as_the_runtime()
    {
        var random = new Random(17);
        double[] edges = [0, 1, 0.1, 0.3, 1e-4, 9.999999999999999e-5, 1e-5, 1e-36, 1e15, 999999999999999.9, 1450, 5e-324, double.MaxValue,
            0.5, 123456.789];
        var values = edges.Concat(Enumerable.Range(0, 500_000).SelectMany(_ =>
        {
            var value = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-42, 19));
            var round = double.Parse(value.ToString($"E{random.Next(16)}"));
            return new[] { value, round, Math.BitIncrement(round), Math.BitDecrement(round) };
        }));
        var text = new byte[ShortestDigits.Room];

        Assert.DoesNotContain(values, value => Encoding.ASCII.GetString(text, 0, ShortestDigits.Write(value, text)) != $"{value}");
    }
}
