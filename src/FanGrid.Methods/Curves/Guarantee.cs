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
            var value = field.Quantity(name.Dimension, name.Dimension == Dimension.Ratio ? Bounds.Efficiency : Bounds.Positive) ?? 1;
            if (field.IsPresent || name == view.Flow)
            {
                stated.Add(new Promise(name, value, tolerance.Number(new Bounds(0, 0.5, "from 0 to 50 %"))));
            }
            else if (tolerance.IsPresent)
            {
                tolerance.Fault("it has a tolerance but no guaranteed value. Add the value, or remove the tolerance.");
            }
        }

        var pressures = stated.FindAll(promise => promise.Name.Dimension == Dimension.Pressure);
        if (pressures.Count != 1)
        {
            section.Fault("a guarantee needs one of 'fan_pressure' and 'static_pressure', which fixes its system line.");
        }

        var pressure = pressures.FirstOrDefault(stated[0]);
        return new Guarantee(
            section.Place,
            stated[0] with { Tolerance = stated[0].Tolerance ?? (pressure.Tolerance is null ? 0 : null) },
            pressure,
            [.. stated.Skip(1).Except(pressures).Select(promise => promise with { Tolerance = promise.Tolerance ?? 0 })],
            section["decision"].Keyword("probability", "simple") == "simple")
        {
            Guaranteeable = [.. view.Series.Select(name => name.Name)],
        };
    }

    /// <summary>The promises that the readings give no result for.</summary>
    public IEnumerable<string> Problems(IReadOnlyList<ResultName> results) => Promises
        .Where(promise => !results.Any(name => name.FullName == promise.Name.FullName))
        .Select(promise =>
            $"{Place}: the guarantee names '{promise.Name.Name}', which these readings do not give. {Remedy(promise, results)}");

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
                ? $"The pressure's tolerance of {100 * onPressure:G3} % leaves the flow only {100 * flowByPressure:G2} % of its {100 * onFlow:G3} %."
                : $"The flow's tolerance of {100 * onFlow:G3} % leaves the pressure only {100 * pressureByFlow:G2} % of its {100 * onPressure:G3} %.";
            yield return Finding.Warning(FindingCodes.Tolerance, DutyPoint.Clause,
                $"Along the system line the pressure falls twice as fast as the flow. {stricter} "
                + "Both limits were applied. If the contract means only one, remove the other.");
        }
    }

    public Real SystemLine(Real flow) => Pressure.Value * Real.Square(flow / Flow.Value);

    private string Remedy(Promise promise, IReadOnlyList<ResultName> results)
    {
        var others = results.Where(name => name.Conversion == Conversion && name.Dimension == promise.Name.Dimension)
            .Select(name => name.Name).Where(Guaranteeable.Contains).ToArray();
        return others.Length == 0 ? "Measure it, or remove it." : $"Measure it, or guarantee one of: {string.Join(", ", others)}.";
    }
}
