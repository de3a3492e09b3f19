using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>A fan's performance at one point, as the scale laws and the derived values need it.</summary>
internal readonly record struct FanPerformance
{
    public required Airflow Flow { get; init; }

    public required Real InletPressure { get; init; }

    public required Real InletTemperature { get; init; }

    public required Real InletDensity { get; init; }

    public required Real VolumeFlow { get; init; }

    public required Real FanPressure { get; init; }

    public required Real StaticPressure { get; init; }

    public required Real Compressibility { get; init; }

    public required Real StaticCompressibility { get; init; }

    public required Real AirPower { get; init; }

    public required Real StaticAirPower { get; init; }

    public required Powers Powers { get; init; }

    /// <summary>The P of 14.8.2: the main power where one is known, and else the one that an assumed efficiency gives.</summary>
    public required Real WorkPower { get; init; }

    public required Real? Speed { get; init; }

    public TestedPoint ToTested() => new()
    {
        VolumeFlow = VolumeFlow,
        InletDensity = InletDensity,
        InletPressure = InletPressure,
        InletTemperature = InletTemperature.Value,
        Fan = new TestedPressure(FanPressure, Compressibility, AirPower),
        Static = new TestedPressure(StaticPressure, StaticCompressibility, StaticAirPower),
        Powers = Powers,
        CompressionPower = WorkPower,
        IsIncompressible = Flow.Calculation == Calculation.Incompressible,
    };
}

/// <summary>The work that a fan does on unit mass of gas (ISO 5801, 14.8.1; the temperature-rise draft, 6.2.1).</summary>
/// <param name="Static">y_s = (p₂ − p₁)/ρ_m − v₁²/2.</param>
/// <param name="Total">y = y_s + v₂²/2.</param>
/// <param name="MeanDensity">ρ_m.</param>
internal readonly record struct SpecificWork(Real Static, Real Total, Real MeanDensity)
{
    public static SpecificWork Between(Real pressureRise, Real inletDensity, Real outletDensity, Real inletVelocity, Real outletVelocity)
    {
        var mean = (inletDensity + outletDensity) / 2;
        var work = pressureRise / mean - Real.Square(inletVelocity) / 2;
        return new SpecificWork(work, work + Real.Square(outletVelocity) / 2, mean);
    }
}
