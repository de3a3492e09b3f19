namespace FanGrid.Metrology;

/// <summary>A result with its first-order uncertainty (JCGM 100).</summary>
/// <param name="Value">The value at the estimates of the inputs.</param>
/// <param name="StandardUncertainty">The combined standard uncertainty u.</param>
/// <param name="DegreesOfFreedom">The effective degrees of freedom (G.4.1), not truncated; may be infinite.</param>
/// <param name="CoverageFactor">The factor k.</param>
/// <param name="PrecisionIndex">The Type A part of u: s of ISO 5801, 17.5.</param>
/// <param name="PrecisionDegreesOfFreedom">The effective degrees of freedom of the Type A part.</param>
public readonly record struct Estimate(
    double Value,
    double StandardUncertainty,
    double DegreesOfFreedom,
    double CoverageFactor,
    double PrecisionIndex,
    double PrecisionDegreesOfFreedom) : IPackable<Estimate>
{
    /// <summary>U = k·u.</summary>
    public double ExpandedUncertainty => CoverageFactor * StandardUncertainty;

    /// <summary>The bias limit B of ISO 5801, 17.5: twice the Type B part of u.</summary>
    public double BiasLimit => 2 * Math.Sqrt(Math.Max(0, (StandardUncertainty - PrecisionIndex) * (StandardUncertainty + PrecisionIndex)));

    /// <summary>√(B² + (t₉₅·s)²), the uncertainty in the form of ISO 5801, 17.5.</summary>
    public double BiasAndPrecision
    {
        get
        {
            double bias = BiasLimit;
            double precision = Coverage.Percent95.Factor(PrecisionDegreesOfFreedom) * PrecisionIndex;
            return Math.Sqrt(bias * bias + precision * precision);
        }
    }

    internal bool IsFinite => double.IsFinite(Value) && double.IsFinite(StandardUncertainty);

    static Estimate IPackable<Estimate>.Read(PackReader reader) => new(
        reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());

    void IPackable<Estimate>.Write(PackWriter writer)
    {
        writer.Write(Value);
        writer.Write(StandardUncertainty);
        writer.Write(DegreesOfFreedom);
        writer.Write(CoverageFactor);
        writer.Write(PrecisionIndex);
        writer.Write(PrecisionDegreesOfFreedom);
    }
}
