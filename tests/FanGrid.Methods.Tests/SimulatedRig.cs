using MathNet.Numerics.Distributions;

namespace FanGrid.Methods.Tests;

/// <summary>Makes up the readings of a test whose true values are known. All values are in SI.</summary>
/// <param name="json">The campaign, with its rig in it. Its instruments must be normal.</param>
/// <param name="channels">Each channel, with the standard deviation of its readings as a part of their value.</param>
internal sealed class SimulatedRig(string json, params (string Name, double Noise)[] channels)
{
    private readonly ReadingsLayout _layout = new("made up", [.. channels.Select(each => new ReadingColumn(each.Name, 0, each.Name))], []);

    public Campaign Campaign { get; } = Campaign.FromJson(json);

    public Reduction Reduction => Campaign.Prepare(_layout);

    /// <summary>What perfect instruments give.</summary>
    public PointResult Exact(double[] truth) => Reduction.Reduce(Block([truth], 1, (_, value) => value), ResultDetail.Values).Points[0];

    public PointBlock ExactBlock(double[][] truth) => Block(truth, 1, (_, value) => value);

    /// <summary>One test: each instrument has one error of its stated size at all points, and each reading has its own noise.</summary>
    public PointBlock Measure(double[][] truth, int readings, Random random)
    {
        var instruments = Array.ConvertAll(channels, each => Campaign.Channels.Single(channel => channel.Name == each.Name).Instrument);
        var errors = instruments.SelectMany(instrument => instrument.Sources).Distinct()
            .ToDictionary(source => source, _ => random.Gauss(1));
        return Block(truth, readings, (c, value) => value + random.Gauss(channels[c].Noise * Math.Abs(value))
            + instruments[c].Terms.Select((term, i) => term.At(value, 0) / instruments[c].Divisor * errors[instruments[c].Sources[i]])
                .Sum());
    }

    private PointBlock Block(double[][] truth, int readings, Func<int, double, double> read) => new(
        _layout,
        0,
        [.. truth.Select((_, i) => new PointHeader($"{i + 1}", null, i * readings, readings, [], []))],
        [.. Enumerable.Range(1, truth.Length * readings)],
        [.. truth.SelectMany(point => Enumerable.Repeat(point, readings)).SelectMany(row => row.Select((value, c) => read(c, value)))]);
}

/// <summary>Counts how often intervals hold their true values.</summary>
internal sealed class CoverageCount
{
    private readonly Dictionary<string, (int Held, int All, double Errors, double Variances)> _counts = [];

    public void Add(string what, Estimate estimate, double truth) =>
        Add(what, estimate.Value - truth, estimate.ExpandedUncertainty, estimate.StandardUncertainty, truth);

    public void Add(string what, double error, double expanded, double standard, double scale)
    {
        var (held, all, errors, variances) = _counts.GetValueOrDefault(what);
        _counts[what] = (held + (Math.Abs(error) <= expanded ? 1 : 0), all + 1, errors + Math.Pow(error / scale, 2),
            variances + Math.Pow(standard / scale, 2));
    }

    /// <summary>Each coverage must be from 93 to 98 %, and must not be bought with a u far above the real errors.</summary>
    public void AssertHonest(double mostPadding = 1.3)
    {
        var figures = _counts.Select(count => (
            What: count.Key, Percent: 100.0 * count.Value.Held / count.Value.All,
                Padding: Math.Sqrt(count.Value.Variances / count.Value.Errors)));
        var text = string.Join("; ", figures.Select(figure => $"{figure.What} {figure.Percent:F1} %, u/error {figure.Padding:F2}"));
        TestContext.Current.SendDiagnosticMessage($"{TestContext.Current.Test?.TestDisplayName}: {text}");
        Assert.NotEmpty(figures);
        Assert.True(figures.All(figure => figure.Percent is >= 93 and <= 98 && figure.Padding <= mostPadding), text);
    }
}

internal static class RandomDraws
{
    public static double Gauss(this Random random, double deviation) => deviation * Normal.Sample(random, 0, 1);

    public static double Between(this Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());
}
