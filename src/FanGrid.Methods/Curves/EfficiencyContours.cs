namespace FanGrid.Methods;

/// <summary>Joins the points of equal efficiency across a family of curves, such as blade angles (ISO 5801, 16.5).</summary>
internal static class EfficiencyContours
{
    private const int MaxCurves = 30;
    private const int Levels = 5;
    private const double Step = 0.05;

    public static EfficiencyContour[] Trace(IReadOnlyList<CurveResult> curves)
    {
        var views = curves.Where(curve => curve.BestEfficiency.Count > 0).Select(curve => curve.Views[0])
            .OrderBy(view => view.BestEfficiency[0].Estimate.Value).ToArray();
        if (views.Length is < 2 or > MaxCurves)
        {
            return [];
        }

        var top = Math.Floor(views.Max(view => Efficiency(view).Max()) / Step);
        return [.. Enumerable.Range(0, Levels).Select(i => Math.Round((top - i) * Step, 2)).Where(level => level > 0)
            .SelectMany(level => Trace(views, level))];
    }

    private static IEnumerable<EfficiencyContour> Trace(CurveView[] views, double level)
    {
        var left = Array.ConvertAll(views, view => Crossing(view, level, -1));
        var right = Array.ConvertAll(views, view => Crossing(view, level, 1));
        var reaches = Array.ConvertAll(views, view => Efficiency(view).Max() >= level);
        var lines = new List<List<(double Flow, double Pressure)>>();
        for (var i = 0; i < views.Length; i++)
        {
            // A line runs from curve to curve on each side of the peak, and turns where the next curve stays below its level.
            if (i > 0)
            {
                Join(left[i - 1], left[i]);
                Join(right[i - 1], right[i]);
            }

            if ((i > 0 && !reaches[i - 1]) || (i + 1 < views.Length && !reaches[i + 1]))
            {
                Join(left[i], right[i]);
            }
        }

        return lines.Select(
            line => new EfficiencyContour(level, [.. line.Select(point => point.Flow)], [.. line.Select(point => point.Pressure)]));

        void Join((double, double)? from, (double, double)? to)
        {
            if (from is { } start && to is { } end)
            {
                var line = lines.Find(known => known[^1] == start);
                line?.Add(end);
                lines.AddRange(line is null ? [[start, end]] : []);
            }
        }
    }

    private static double[] Efficiency(CurveView view) =>
        view.Series.First(series => series.Name.Name.EndsWith("efficiency", StringComparison.Ordinal)).Line.Values;

    /// <summary>Where the efficiency first falls through the level, going one way from its peak.</summary>
    private static (double Flow, double Pressure)? Crossing(CurveView view, double level, int direction)
    {
        double[] efficiency = Efficiency(view), pressure = view.Series[0].Line.Values;
        for (int i = Array.IndexOf(efficiency, efficiency.Max()), next = i + direction; next >= 0 && next < efficiency.Length
            && efficiency[i] >= level; i = next, next += direction)
        {
            if (efficiency[next] < level)
            {
                var part = (efficiency[i] - level) / (efficiency[i] - efficiency[next]);
                return (double.Lerp(view.Flows[i], view.Flows[next], part), double.Lerp(pressure[i], pressure[next], part));
            }
        }

        return null;
    }
}
