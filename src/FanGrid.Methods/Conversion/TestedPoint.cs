using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>One of a fan's two pressures, with what follows from it.</summary>
/// <param name="Value">The fan pressure or the static pressure.</param>
/// <param name="Compressibility">Its k_p.</param>
/// <param name="AirPower">The air power that the method forms its efficiencies from.</param>
internal readonly record struct TestedPressure(Real Value, Real Compressibility, Real AirPower);

/// <summary>What the scale laws need of a point, whichever method reduced it. What is null is not converted.</summary>
internal readonly record struct TestedPoint
{
    public TestedPoint()
    {
    }

    public required Real VolumeFlow { get; init; }

    public required Real InletDensity { get; init; }

    /// <summary>The absolute stagnation pressure at the inlet.</summary>
    public required Real InletPressure { get; init; }

    public TestedPressure? Fan { get; init; }

    public TestedPressure? Static { get; init; }

    /// <summary>The powers that were measured or derived; none may be known.</summary>
    public Powers Powers { get; init; }

    /// <summary>The power, measured or assumed, from which k_p was found. It serves only a conversion to another κ.</summary>
    public required Real CompressionPower { get; init; }

    /// <summary>True where the reduction took k_p as 1, so that only the incompressible law can follow.</summary>
    public bool IsIncompressible { get; init; }

    /// <summary>The tested impeller's diameter with its error; null to take the stated one as exact.</summary>
    public Real? ImpellerDiameter { get; init; }

    /// <summary>In kelvin; null where it is not known, and is that of standard air at this density.</summary>
    public double? InletTemperature { get; init; }

    /// <summary>The isentropic exponent with which k_p was found.</summary>
    public Real Kappa { get; init; } = IdealGas.KappaOfAir;
}
