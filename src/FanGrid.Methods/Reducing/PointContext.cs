using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Why a point is being reduced. Each purpose asks for all that the one before it does.</summary>
internal enum Purpose
{
    Results,
    DerivedValues,
    Explanation,
}

/// <summary>One line of a point's audit trail: an intermediate value in SI, and the clause that gives it.</summary>
internal sealed record AuditStep(string Symbol, string Meaning, string Clause, double Value, Dimension Dimension);

/// <summary>The most uncertainty that a result may have, as a fraction, and what to say when it has this much instead.</summary>
internal sealed record UncertaintyLimit(double Relative, string Clause, Func<double, string> Describe);

/// <summary>
/// What a method sees of one point: it takes its inputs from here, with their errors attached, and leaves its results and
/// findings here. One object serves one thread, point after point.
/// </summary>
internal sealed class PointContext(Campaign campaign, PointReadings readings, Measurement measurement, Purpose purpose)
{
    /// <summary>Anything larger counts as infinite, so that sums of squares over many points never overflow.</summary>
    private const double LargestResult = 1e30;

    private readonly Real[] _values = new Real[campaign.Inputs.Count];
    private readonly ChannelAverage[] _averages = new ChannelAverage[campaign.Inputs.Count];
    private readonly bool[] _isUsed = new bool[campaign.Inputs.Count];
    private readonly List<(Real Input, double[] Series)> _simultaneous = [];
    private double[] _series = [];

    public PointReadings Readings => readings;

    public Purpose Purpose => purpose;

    /// <summary>The inputs in the order in which the method first used them.</summary>
    public List<Input> Used { get; } = [];

    /// <summary>What the method needs and the readings lack.</summary>
    public List<string> Missing { get; } = [];

    public List<ResultName> Names { get; } = [];

    public List<Real> Results { get; } = [];

    public List<(string Name, Real Value)> Derived { get; } = [];

    public List<(Real Value, UncertaintyLimit Limit)> Limits { get; } = [];

    public List<Finding> Findings { get; } = [];

    /// <summary>What holds for every point alike, such as an assumption. It is told once, among the campaign's findings.</summary>
    public List<Finding> Notes { get; } = [];

    public List<AuditStep> Steps { get; } = [];

    /// <summary>What the method recommends before a test. Filled for <see cref="Purpose.Explanation"/>.</summary>
    public List<string> Advice { get; } = [];

    public bool IsRejected { get; private set; }

    /// <summary>Runs the method on a point. Its results join whatever the measurement already holds.</summary>
    public void Run(PointBlock block, int point)
    {
        readings.MoveTo(block, point);
        Reset();
        Findings.AddRange(readings.Header.Findings);
        IsRejected = Findings.Exists(finding => finding.Severity == Severity.Error);
        if (readings.Count == 0)
        {
            Reject(null, "the point has no readings.");
        }

        if (IsRejected)
        {
            return;
        }

        campaign.Method.Reduce(this);
        if (Results.FindIndex(result => !(Math.Abs(result.Value) < LargestResult)) is >= 0 and var absurd)
        {
            RejectAsNotFinite(absurd);
        }

        if (_simultaneous.Count > 0 && !IsRejected)
        {
            var covariance = Scatter.CovarianceOfMeans([.. _simultaneous.Select(channel => channel.Series)]);
            measurement.AddJointError([.. _simultaneous.Select(channel => channel.Input)], TypeASource("readings", readings.Count - 1),
                covariance);
        }

        InstrumentChecks.Run(campaign, this);
    }

    public bool Has(Channel channel) => readings.Columns(channel).Length > 0;

    /// <summary>The mean of a channel's corrected readings, with its Type A and Type B errors.</summary>
    public Real Read(Channel channel)
    {
        if (!_isUsed[channel.Index])
        {
            _values[channel.Index] = Average(channel);
        }

        return _values[channel.Index];
    }

    public Real? ReadIfPresent(Channel channel) => Has(channel) ? Read(channel) : (Real?)null;

    /// <summary>The statistics of a channel that has been read.</summary>
    public ref readonly ChannelAverage AverageOf(Channel channel) => ref _averages[channel.Index];

    /// <summary>A dimension or a coefficient with its error, which is one error however often it is asked for.</summary>
    public Real WithError(Input input, Real nominal)
    {
        var isPlain = nominal.Tape is null;
        var node = measurement.Input(isPlain ? nominal.Value : 0);
        AddTypeB(node, input, nominal.Value, 0);
        return isPlain ? node : nominal + node;
    }

    /// <summary>A factor of 1 for a coefficient whose uncertainty is known only once the point is solved.</summary>
    public Real Factor() => measurement.Input(1);

    /// <summary>Gives a <see cref="Factor"/> the expanded uncertainty that the standard states, unless the rig states its own.</summary>
    public void SetUncertainty(Real factor, Input input, double percent) => AddTypeB(factor, input, 1, percent / 100);

    public void Report(ResultName name, Real value)
    {
        Names.Add(name);
        Results.Add(value);
    }

    /// <summary>Reports a result and adds it to the audit trail.</summary>
    public void Report(ResultName name, string symbol, string clause, Real value) =>
        Report(name, Note(symbol, name.Name, clause, name.Dimension, value));

    /// <summary>A result that has been reported.</summary>
    public Real Reported(ResultName name)
    {
        var index = 0;
        while (!ReferenceEquals(Names[index], name))
        {
            index++;
        }

        return Results[index];
    }

    public void Limit(Real value, UncertaintyLimit limit) => Limits.Add((value, limit));

    /// <summary>Adds a value to the audit trail, and hands it back.</summary>
    public Real Note(string symbol, string meaning, string clause, Dimension dimension, Real value)
    {
        if (purpose == Purpose.Explanation)
        {
            Steps.Add(new AuditStep(symbol, meaning, clause, value.Value, dimension));
        }

        return value;
    }

    /// <summary>Adds to <see cref="Notes"/>. Whether it is called may depend on the rig and the columns, but not on their values.</summary>
    public void Tell(Finding note)
    {
        if (!Notes.Contains(note))
        {
            Notes.Add(note);
        }
    }

    public void Warn(string code, string? clause, string message) => Findings.Add(Finding.Warning(code, clause, message));

    /// <summary>Rejects the point. The method carries on, and what else it then finds is taken as a consequence.</summary>
    public void Reject(Channel? channel, string cause, string? clause = null) =>
        Reject(Finding.BadReading(readings.Locate(channel), cause, clause));

    public void RejectAsNotFinite(int result) =>
        Reject(null, $"these readings give no finite '{Names[result].FullName}'. Check their units and signs.");

    public void Reject(Finding? error)
    {
        if (error is not null && !IsRejected)
        {
            Findings.Add(error);
            IsRejected = true;
        }
    }

    private void Reset()
    {
        Array.Clear(_isUsed);
        _simultaneous.Clear();
        Used.Clear();
        Names.Clear();
        Results.Clear();
        Derived.Clear();
        Limits.Clear();
        Findings.Clear();
        Notes.Clear();
        Steps.Clear();
        Advice.Clear();
        if (_series.Length < readings.Count)
        {
            _series = new double[readings.Count];
        }
    }

    private Real Average(Channel channel)
    {
        if (!Has(channel))
        {
            Missing.Add($"'{channel.Name}'");
            _isUsed[channel.Index] = true;
            return double.NaN;
        }

        // Every bad cell is named, not just the point's first.
        if (readings.FindOutside(channel, channel.Bounds) is { } error)
        {
            Findings.Add(error);
            IsRejected = true;
        }

        var series = _series.AsSpan(0, readings.Count);
        var average = _averages[channel.Index] = ChannelAverage.Of(channel, readings.Values, readings.Columns(channel), campaign.TypeA,
            series);
        var input = measurement.Input(average.Mean);
        AddTypeB(input, channel, average.Mean, 0);
        if (average.TypeA > 0 && campaign.TypeA == TypeAMethod.Correlated)
        {
            _simultaneous.Add((input, series.ToArray()));
        }
        else if (average.TypeA > 0)
        {
            measurement.AddOwnError(input, TypeASource(channel.Name, average.DegreesOfFreedom), average.TypeA);
        }

        return Note(channel.Name, "mean of the corrected readings", "JCGM 100 4.2.1", channel.Dimension, input);
    }

    private ErrorSource TypeASource(string name, double degreesOfFreedom) =>
        new(name, Distribution.StudentT, degreesOfFreedom) { Scope = readings.Header.Label };

    private void AddTypeB(Real node, Input input, double value, double byStandard)
    {
        var instrument = input.Instrument;
        for (var i = 0; i < instrument.Terms.Length; i++)
        {
            measurement.AddError(node, instrument.Sources[i], instrument.Terms[i].At(value, byStandard) / instrument.Divisor);
        }

        if (!_isUsed[input.Index])
        {
            _isUsed[input.Index] = true;
            Used.Add(input);
        }
    }
}
