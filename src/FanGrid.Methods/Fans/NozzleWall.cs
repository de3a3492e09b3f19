using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Named nozzles, of which each point opens some (ISO 5801, 23).</summary>
internal sealed class NozzleWall
{
    private const int MaxNozzlesToSearch = 16;
    private const double ComfortableDifferential = 500;

    private readonly string[] _names;

    public NozzleWall(Section section)
    {
        var nozzles = section.Named();
        _names = [.. nozzles.Select(nozzle => nozzle.Key)];
        Throats = nozzles.Count > 0 ? [.. nozzles.Select(nozzle => nozzle.Quantity(Dimension.Length, Bounds.Positive) ?? 1e-3)] : [1e-3];
        if (section.IsPresent && nozzles.Count == 0)
        {
            section.Fault("name each nozzle with its throat, as in {N1: 250 mm, N2: 200 mm}.");
        }
    }

    public double[] Throats { get; }

    public string Text => string.Join(", ", _names.Zip(Throats, (name, throat) => $"{name} {Shape.Millimetres(throat)}"));

    /// <summary>The throats that a point names as open; all, if the readings have no such column.</summary>
    public double[] Open(PointContext point, Channel channel)
    {
        var text = point.Readings.Text(channel);
        if (text is null || (Spelling.SameKeyword(text, "all") && !_names.Contains("all", StringComparer.OrdinalIgnoreCase)))
        {
            return Throats;
        }

        var open = text.Split(['+', '＋', ',', '，', ';', '、'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(name => Array.FindIndex(_names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase)))
            .Order()
            .ToArray();
        if (open is [] or [< 0, ..] || open.Distinct().Count() < open.Length)
        {
            point.Reject(channel,
                $"'{text}' must name the open nozzles once each, joined by +, or be 'all'. The rig has {string.Join(", ", _names)}.");
            return Throats;
        }

        return Array.ConvertAll(open, nozzle => Throats[nozzle]);
    }

    /// <summary>
    /// The nozzles that would pass the same flow within the limits, nearest a differential that is easy to read; or null.
    /// </summary>
    public string? Suggest(double[] open, in MeterState state)
    {
        var area = open.Sum(throat => throat * throat);
        (double Distance, int Choice) best = (double.PositiveInfinity, 0);
        for (var choice = 1; _names.Length <= MaxNozzlesToSearch && choice < 1 << _names.Length; choice++)
        {
            double chosenArea = 0, smallest = double.PositiveInfinity;
            for (var i = 0; i < _names.Length; i++)
            {
                (chosenArea, smallest) = (choice >> i & 1) == 0
                    ? (chosenArea, smallest)
                    : (chosenArea + Throats[i] * Throats[i], Math.Min(smallest, Throats[i]));
            }

            var speedUp = area / chosenArea;
            var distance = Math.Abs(Math.Log(state.Differential * speedUp * speedUp / ComfortableDifferential));
            if (distance < best.Distance && state.Reynolds * speedUp * smallest / state.Throat >= Nozzles.MinReynolds
                && 1 - state.X * speedUp * speedUp >= Nozzles.MinPressureRatio)
            {
                best = (distance, choice);
            }
        }

        return best.Choice == 0 ? null : string.Join('+', _names.Where((_, i) => (best.Choice >> i & 1) == 1));
    }
}
