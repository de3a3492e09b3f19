namespace FanGrid.Methods;

/// <summary>
/// How far the true curve may lie from the drawn one between the points. The polynomial through the nearest five points, in
/// Newton's form, is a second opinion: its distance from the drawn curve is one part of the error, and its own doubt is the other.
/// </summary>
internal sealed class InterpolationError
{
    private const int SecondOpinionPoints = 5;

    /// <summary>A sixth point gives the first term that the second opinion leaves out.</summary>
    private const int MostPoints = 6;

    /// <summary>Points nearer together than this part of the gap show their noise rather than the curve's shape.</summary>
    private const double LeastSpacing = 1.0 / 3;

    private readonly double[] _flows;
    private readonly double[] _values;
    private readonly ICurve _drawn;
    private readonly Series?[] _pieces;

    /// <param name="flows">Two or more, rising.</param>
    /// <param name="values">The value at each.</param>
    /// <param name="drawn">The curve whose error is wanted.</param>
    public InterpolationError(double[] flows, double[] values, ICurve drawn)
    {
        _flows = flows;
        _values = values;
        _drawn = drawn;
        _pieces = new Series?[flows.Length - 1];
    }

    /// <summary>
    /// Two standard uncertainties. The offset has a sign, and counts in full as an uncorrected error does (JCGM 100, F.2.4.5).
    /// The doubt is the root sum of squares of the terms of degree four and five, and of the first term that no point gives.
    /// </summary>
    public (double Offset, double Doubt) At(double flow)
    {
        var piece = Pieces.IndexOf(_flows, flow);
        var series = _pieces[piece] ??= Expand(piece);
        double opinion = 0;
        double squares = 0;
        double product = 1;
        for (var degree = 0; degree < series.Flows.Length; degree++)
        {
            var term = series.Differences[degree] * product;
            opinion += degree < SecondOpinionPoints ? term : 0;
            squares += degree >= SecondOpinionPoints - 1 ? term * term : 0;
            product *= flow - series.Flows[degree];
        }

        var unknown = series.NextDifference * product;
        return (opinion - _drawn.ValueAt(flow), Math.Sqrt(squares + unknown * unknown));
    }

    private Series Expand(int piece)
    {
        var chosen = NearestPoints(piece);
        var flows = chosen.ConvertAll(point => _flows[point]).ToArray();
        var differences = chosen.ConvertAll(point => _values[point]).ToArray();
        for (var order = 1; order < flows.Length; order++)
        {
            for (var i = flows.Length - 1; i >= order; i--)
            {
                differences[i] = (differences[i] - differences[i - 1]) / (flows[i] - flows[i - order]);
            }
        }

        // A fan's curve changes over its whole range of flow, so each divided difference is about the one before it over that range.
        // Two points show no bend at all, and then the height and the slope must stand in.
        double next = 0;
        for (var order = flows.Length > 2 ? 2 : 0; order < flows.Length; order++)
        {
            next = Math.Max(next, Math.Abs(differences[order])) / _flows[^1];
        }

        return new Series(flows, differences, next);
    }

    /// <summary>The ends of a piece, and then the points beyond them by their distance from it.</summary>
    private List<int> NearestPoints(int piece)
    {
        var middle = (_flows[piece] + _flows[piece + 1]) / 2;
        var spacing = LeastSpacing * (_flows[piece + 1] - _flows[piece]);
        List<int> chosen = [piece, piece + 1];
        var left = Beyond(piece, -1);
        var right = Beyond(piece + 1, 1);
        while (chosen.Count < MostPoints && (left >= 0 || right < _flows.Length))
        {
            if (right == _flows.Length || (left >= 0 && middle - _flows[left] <= _flows[right] - middle))
            {
                chosen.Add(left);
                left = Beyond(left, -1);
            }
            else
            {
                chosen.Add(right);
                right = Beyond(right, 1);
            }
        }

        return chosen;

        int Beyond(int from, int direction)
        {
            var point = from + direction;
            while (point >= 0 && point < _flows.Length && Math.Abs(_flows[point] - _flows[from]) < spacing)
            {
                point += direction;
            }

            return point;
        }
    }

    /// <summary>Newton's series about one piece, with the likely size of the divided difference that would come next.</summary>
    private sealed record Series(double[] Flows, double[] Differences, double NextDifference);
}
