namespace FanGrid.Metrology;

/// <summary>How an uncertainty was evaluated (JCGM 100, 2.3).</summary>
public enum EvaluationType
{
    /// <summary>From the scatter of repeated readings.</summary>
    A,

    /// <summary>From other knowledge, such as a calibration certificate.</summary>
    B,
}

/// <summary>
/// One independent cause of error. Inputs that are given the same object share the error fully.
/// </summary>
/// <param name="name">The name under which the budget lists it.</param>
/// <param name="distribution">The shape that Monte Carlo draws from.</param>
/// <param name="degreesOfFreedom">How well its uncertainty is known.</param>
public sealed class ErrorSource(string name, Distribution distribution = Distribution.Normal,
    double degreesOfFreedom = double.PositiveInfinity)
{
    /// <summary>The name under which the budget lists it.</summary>
    public string Name { get; } = name;

    /// <summary>The shape that Monte Carlo draws from.</summary>
    public Distribution Distribution { get; } = distribution;

    /// <summary>How well its uncertainty is known.</summary>
    public double DegreesOfFreedom { get; } = degreesOfFreedom > 0
        ? degreesOfFreedom
        : throw new ArgumentOutOfRangeException(nameof(degreesOfFreedom), degreesOfFreedom, "Degrees of freedom must be above zero.");

    /// <summary>Type A for Student's t, else Type B.</summary>
    public EvaluationType Type => Distribution == Distribution.StudentT ? EvaluationType.A : EvaluationType.B;

    internal double InverseDegreesOfFreedom { get; } = 1 / degreesOfFreedom;

    /// <summary>True where no instrument was named and a default figure stands in.</summary>
    internal bool IsDefault { get; init; }

    /// <summary>Tells sources of one name apart, so that each keeps its own random stream from one measurement to the next.</summary>
    internal string Scope { get; init; } = "";
}
