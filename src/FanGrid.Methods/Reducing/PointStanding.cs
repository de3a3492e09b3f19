namespace FanGrid.Methods;

/// <summary>The ways in which a point's uncertainty may not hold, so that no verdict may rest on it.</summary>
internal sealed record PointStanding(string Label)
{
    /// <summary>The clauses that bound a calculation itself, and not the conduct of a test.</summary>
    private static readonly string[] CalculationClauses =
        ["ISO 5801 3", "ISO 5801 14.9", "ISO 5801 14.9.2", "T/CBWA draft 1", "T/CBWA draft 6.1.6"];

    public bool IsOutsideMeterRange { get; private init; }

    public bool IsOutsideMethodRange { get; private init; }

    public bool IsOutOfCalibration { get; private init; }

    public bool IsImplausible { get; private init; }

    /// <summary>The conversions whose law does not reach from this point to their target.</summary>
    public IReadOnlyList<string?> BrokenConversions { get; private init; } = [];

    /// <summary>The standing of the point that a context has just run with its derived values.</summary>
    public static PointStanding Of(PointContext point, IEnumerable<string> conversions)
    {
        var warnings = point.Findings.FindAll(finding => finding.Severity == Severity.Warning);
        return new PointStanding(point.Readings.Header.Label)
        {
            IsOutsideMeterRange = Has(FindingCodes.MeterRange) || point.Used.Exists(input => InstrumentChecks.IsBeyondRange(point, input)),
            IsOutsideMethodRange = warnings.Exists(finding => finding.Code == FindingCodes.MethodRange
                && CalculationClauses.Contains(finding.Clause)),
            IsOutOfCalibration = Has(FindingCodes.CalibrationExpired),
            IsImplausible = Has(FindingCodes.Implausible),
            BrokenConversions = [.. conversions.Where(name => IsZero(ScaleLaw.HoldsName(name)))],
        };

        bool Has(string code) => warnings.Exists(finding => finding.Code == code);

        bool IsZero(string derived) => point.Derived.Exists(entry => entry.Name == derived && entry.Value.Value == 0);
    }
}
