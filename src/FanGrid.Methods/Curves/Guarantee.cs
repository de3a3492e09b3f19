using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>One promised figure.</summary>
/// <param name="Name">The result that it is about.</param>
/// <param name="Value">The promise, in SI.</param>
/// <param name="Tolerance">By what fraction of the promise the fan may be worse; null if this figure is not judged by itself.</param>
internal sealed record Promise(ResultName Name, double Value, double? Tolerance)
{
    /// <summary>A power may not be above its promise; all else may not be below.</summary>
    public bool IsUpperLimit => Name.Dimension == Dimension.Power;

    /// <summary>The worst value that still conforms.</summary>
    public double? Limit => Value * (1 + (IsUpperLimit ? Tolerance : -Tolerance));
}

/// <summary>The contract (ISO 5801, 16.7). The flow and the pressure fix the system line p = p_G·(q/q_G)².</summary>
/// <param name="Place">Where it stands, for messages.</param>
/// <param name="Flow">The promised flow.</param>
/// <param name="Pressure">The promised fan pressure or static pressure.</param>
/// <param name="Others">Promised powers and efficiencies.</param>
/// <param name="IsSimpleDecision">True where the value alone is judged, without its uncertainty.</param>
internal sealed record Guarantee(Place Place, Promise Flow, Promise Pressure, IReadOnlyList<Promise> Others, bool IsSimpleDecision)
{
    /// <summary>The conversion that it is stated for, or null for the fan as tested.</summary>
    public string? Conversion => Flow.Name.Conversion;

    public IEnumerable<Promise> Promises => [Flow, Pressure, .. Others];

    private string[] Guaranteeable { get; init; } = [];

    /// <summary>Reads a guarantee for the view whose quantities it may name. A figure with no tolerance must be met outright.</summary>
    public static Guarantee Read(Section section, ViewDefinition view)
    {
        var tolerances = section["tolerance"].Section();
        var stated = new List<Promise>();
        foreach (var name in view.Series.Prepend(view.Flow))
        {
            Field field = name == view.Flow ? section[name.Name].Required() : section[name.Name], tolerance = tolerances[name.Name];
            var value = field.Number() ?? 1;
            if (field.IsPresent || name == view.Flow)
            {
                stated.Add(new Promise(name, value, tolerance.Number()));
            }
            else if (tolerance.IsPresent)
            {
                tolerance.Fault(Phrase.Of("curves.tolerance_without_value"));
            }
        }

        var pressures = stated.FindAll(promise => promise.Name.Dimension == Dimension.Pressure);
        if (pressures.Count != 1)
        {
            section.Fault(Phrase.Of("curves.guarantee_needs_pressure"));
        }

        var pressure = pressures.FirstOrDefault(stated[0]);
        return new Guarantee(
            section.Place,
            stated[0] with { Tolerance = stated[0].Tolerance ?? (pressure.Tolerance is null ? 0 : null) },
            pressure,
            [.. stated.Skip(1).Except(pressures).Select(promise => promise with { Tolerance = promise.Tolerance ?? 0 })],
            section["decision"].Keyword() == "simple")
        {
            Guaranteeable = [.. view.Series.Select(name => name.Name)],
        };
    }

    /// <summary>The promises that the readings give no result for.</summary>
    public IEnumerable<InputProblem> Problems(IReadOnlyList<ResultName> results) => Promises
        .Where(promise => !results.Any(name => name.FullName == promise.Name.FullName))
        .Select(promise =>
            new InputProblem(Place, Phrase.Of("curves.guarantee_not_given", promise.Name.Name, Remedy(promise, results))));

    /// <summary>
    /// On the system line p/p_G = (q/q_G)², so tolerances on both are two limits on one figure, and only the stricter counts.
    /// Says so unless they nearly agree.
    /// </summary>
    public IEnumerable<Finding> Findings()
    {
        if (Flow.Tolerance is not { } onFlow || Pressure.Tolerance is not { } onPressure)
        {
            yield break;
        }

        var pressureByFlow = 1 - (1 - onFlow) * (1 - onFlow);
        var flowByPressure = 1 - Math.Sqrt(1 - onPressure);
        if (Math.Abs(pressureByFlow - onPressure) > 0.1 * onPressure)
        {
            var stricter = onPressure < pressureByFlow
                ? Phrase.Of("curves.pressure_narrows_flow", 100 * onPressure, 100 * flowByPressure, 100 * onFlow)
                : Phrase.Of("curves.flow_narrows_pressure", 100 * onFlow, 100 * pressureByFlow, 100 * onPressure);
            yield return Finding.Warning(FindingCodes.Tolerance, DutyPoint.Clause,
                Phrase.Of("curves.tolerances_conflict", stricter));
        }
    }

    public Real SystemLine(Real flow) => Pressure.Value * Real.Square(flow / Flow.Value);

    private Phrase Remedy(Promise promise, IReadOnlyList<ResultName> results)
    {
        var others = results.Where(name => name.Conversion == Conversion && name.Dimension == promise.Name.Dimension)
            .Select(name => name.Name).Where(Guaranteeable.Contains).ToArray();
        return others.Length == 0
            ? Phrase.Of("curves.measure_or_remove")
            : Phrase.Of("curves.measure_or_guarantee", string.Join(", ", others));
    }
}
