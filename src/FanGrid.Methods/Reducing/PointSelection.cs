using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>
/// Keeps the points that the curves and the summary are made from, in bounded memory. An ordinary campaign is kept whole.
/// Of a very large one each curve keeps a fair sample, which depends only on the points' places, and a finding says so.
/// </summary>
internal sealed class PointSelection
{
    public const int MaxCurves = 5000;
    public const int MaxPointsACurve = 1000;

    /// <summary>The label under which the curves beyond <see cref="MaxCurves"/> are reported.</summary>
    public const string FurtherCurves = "(further curves)";

    private const int MaxPoints = 100_000;

    private readonly Dictionary<string, Sample> _curves = [];
    private ReadingsLayout _layout = new("", [], []);
    private long _beyond;

    /// <summary>Takes the campaign's blocks, in order.</summary>
    public void Add(PointBlock block)
    {
        _layout = block.Layout;
        for (var i = 0; i < block.Points.Length; i++)
        {
            var label = block.Points[i].Curve ?? "";
            if (!_curves.TryGetValue(label, out var sample))
            {
                if (_curves.Count == MaxCurves)
                {
                    _beyond++;
                    continue;
                }

                _curves[label] = sample = new Sample(_curves.Count);
            }

            sample.Offer(block, i, Limit);
        }
    }

    private int Limit => Math.Min(MaxPointsACurve, MaxPoints / Math.Max(1, _curves.Count));

    /// <summary>The kept points, curve after curve. What must be said of a curve is a finding of its first point.</summary>
    public PointBlock ToBlock()
    {
        var picks = new List<(PointBlock Block, int Point)>();
        var notes = new List<(int Point, Finding Finding)>();
        foreach (var sample in _curves.Values.OrderBy(sample => sample.Order))
        {
            var kept = sample.Kept(Limit);
            if (kept.Length < sample.Offered)
            {
                notes.Add((picks.Count, Finding.Of(FindingCodes.Curve, Severity.Info, null,
                    Phrase.Of("campaign_checks.sampled", kept.Length, sample.Offered))));
            }

            picks.AddRange(kept.Select(point => (point, 0)));
        }

        var block = PointBlock.Gather(_layout, 0, picks);
        notes.ForEach(note =>
            block.Points[note.Point] = block.Points[note.Point] with { Findings = [.. block.Points[note.Point].Findings, note.Finding] });
        if (_beyond == 0)
        {
            return block;
        }

        var warning = Finding.Warning(FindingCodes.Curve, null,
            Phrase.Of("campaign_checks.too_many_curves", MaxCurves, _beyond));
        return new PointBlock(_layout, 0, [.. block.Points, new PointHeader("", FurtherCurves, block.SourceRows.Length, 0, [], [warning])],
            block.SourceRows, block.Values);
    }

    /// <summary>
    /// The points with the highest random ranks. Taking every n-th could fall in step with a test that cycles its damper.
    /// </summary>
    private sealed class Sample(int order)
    {
        private readonly PriorityQueue<PointBlock, long> _kept = new();

        public int Order => order;

        public long Offered { get; private set; }

        public void Offer(PointBlock block, int point, int limit)
        {
            Offered++;
            var place = block.FirstPoint + point;
            var (high, low, _, _) = Philox.Generate(((uint)place, (uint)(place >> 32), 0, 0), 0);
            var rank = (long)((ulong)high << 32 | low);
            if (_kept.Count < limit || (_kept.TryPeek(out _, out var worst) && rank > worst))
            {
                _kept.Enqueue(block.Only(point), rank);
            }

            Trim(limit);
        }

        public PointBlock[] Kept(int limit)
        {
            Trim(limit);
            return [.. _kept.UnorderedItems.Select(item => item.Element).OrderBy(point => point.FirstPoint)];
        }

        private void Trim(int limit)
        {
            while (_kept.Count > limit)
            {
                _kept.Dequeue();
            }
        }
    }
}
