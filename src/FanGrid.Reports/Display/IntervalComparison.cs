using MathNet.Numerics.Distributions;

namespace FanGrid.Reports;

/// <summary>
/// How a Monte Carlo interval differs from value ± U, for people. The strict test of JCGM 101, clause 8, fails on differences
/// that nobody would act on, and on the sampling error alone; this gives the size and the cause.
/// </summary>
internal readonly struct IntervalComparison
{
    /// <summary>A difference of more than this part of U is worth a warning.</summary>
    private const double Material = 0.1;

    private const double LeastWidening = 0.005;
    private const double LeastShift = 0.03;

    /// <summary>With more readings than this, Student's t is as good as normal, unless they depend on each other.</summary>
    private const int ManyReadings = 30;

    /// <summary>By what part of U the Monte Carlo interval is wider on each side; below zero where it is narrower.</summary>
    private readonly double _widening;

    /// <summary>By what part of U its middle lies higher.</summary>
    private readonly double _shift;

    /// <summary>The standard deviation of one end from seed to seed, as a part of U.</summary>
    private readonly double _samplingError;

    public IntervalComparison(Estimate estimate, MonteCarloResult run)
    {
        if (run is not { Low: { } low, High: { } high })
        {
            _shift = double.PositiveInfinity;
            return;
        }

        // An exact result has no U to compare with; any spread that Monte Carlo finds in it is then all difference.
        var scale = estimate.ExpandedUncertainty > 0 ? estimate.ExpandedUncertainty : (high - low) / 2;
        if (scale <= 1e-12 * Math.Abs(estimate.Value))
        {
            return;
        }

        _widening = ((high - low) / 2 - estimate.ExpandedUncertainty) / scale;
        _shift = ((high + low) / 2 - estimate.Value) / scale;

        // A quantile of N trials scatters by √(p(1 − p)/N) over the density there.
        var tail = (1 - run.Probability) / 2;
        var freedom = Math.Clamp(estimate.DegreesOfFreedom, 1, 1e6);
        var end = Math.Max(estimate.CoverageFactor, 1);
        _samplingError = Math.Sqrt(tail * (1 - tail) / (run.Trials - run.Failed)) / (StudentT.PDF(0, 1, freedom, end) * end);
    }

    /// <summary>How far the end that differs more lies from its first-order place, as a part of U.</summary>
    public double Size => Math.Abs(_widening) + Math.Abs(_shift);

    /// <summary>True where the difference is above a tenth of U by more than the sampling error explains.</summary>
    public bool IsMaterial => Size - 3 * _samplingError > Material;

    /// <summary>True where the width or the middle differs by more than chance, and by enough to mention.</summary>
    public bool IsNoticeable => IsMaterial || Math.Abs(_widening) > Math.Max(LeastWidening, Chance) || IsShifted;

    /// <summary>The width and the middle are each the mean of two ends.</summary>
    private double Chance => 3 * _samplingError / Math.Sqrt(2);

    private bool IsShifted => Math.Abs(_shift) > Math.Max(Math.Abs(_widening), Math.Max(LeastShift, Chance));

    /// <summary>"agrees", or such as "1.3 % wider: five readings".</summary>
    /// <param name="result">The result that was compared.</param>
    /// <param name="readings">The readings of its point, or the fewest of its points.</param>
    /// <param name="subject">The campaign and the language.</param>
    public string Describe(NamedResult result, int readings, ReportSubject subject)
    {
        var words = subject.Options.Language;
        if (double.IsInfinity(Size))
        {
            return words.Say("display.no_trial_gave_number");
        }

        if (!IsNoticeable)
        {
            return words.Say("display.agrees");
        }

        var percent = Rounding.Significant(100 * Math.Abs(IsShifted ? _shift : _widening), 2);
        if (IsShifted)
        {
            return words.Say("display.shifted_by_of_u", percent, Curvature(words));
        }

        return _widening > 0
            ? words.Say("display.wider", percent, WhyWider(result, readings, words))
            : words.Say("display.narrower", percent, WhyNarrower(result, readings, subject));
    }

    private static string Curvature(Language words) => words.Say("display.formulas_not_linear");

    /// <summary>First order pools the degrees of freedom; Monte Carlo keeps the long tails of each Student's t.</summary>
    private static string WhyWider(NamedResult result, int readings, Language words)
    {
        var ofRuns = Share(result, line => line.Input == RunScatter.Component);
        var ofReadings = Share(result, line => line.Type == EvaluationType.A) - ofRuns;
        if (ofRuns > ofReadings)
        {
            return words.Say("display.few_runs");
        }

        if (ofReadings > 0.002)
        {
            return Readings(readings, words);
        }

        return result.Estimate.DegreesOfFreedom < 1000 ? words.Say("display.instrument_few_degrees_freedom") : Curvature(words);
    }

    private static string WhyNarrower(NamedResult result, int readings, ReportSubject subject)
    {
        var words = subject.Options.Language;
        var bounded = subject.Reduction.Instruments.SelectMany(input => input.Instrument.Sources)
            .Where(source => source.Distribution != Distribution.Normal).Select(source => source.Name).ToHashSet();
        if (Share(result, line => line.Type == EvaluationType.B && bounded.Contains(line.Input)) > 0.2)
        {
            return words.Say("display.errors_with_fixed_limits");
        }

        return subject.Campaign.Coverage.FixedFactor == 2
            ? words.Say("display.k_2_covers_little")
            : WhyWider(result, readings, words);
    }

    private static string Readings(int count, Language words) => count is < 2 or > ManyReadings
        ? words.Say("display.few_independent_readings")
        : words.Say("display.readings_count", InWords(count, words));

    private static string InWords(int count, Language words) =>
        words.Say("display.two_to_nine").Split(' ').ElementAtOrDefault(count - 2) ?? $"{count}";

    private static double Share(NamedResult result, Func<BudgetLine, bool> counts) => result.Budget.Where(counts).Sum(line => line.Share);
}
