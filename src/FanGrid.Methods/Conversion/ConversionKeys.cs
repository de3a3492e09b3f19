using FanGrid.Metrology;
using static FanGrid.Methods.Forms;

namespace FanGrid.Methods;

/// <summary>The keys of <c>convert</c>.</summary>
internal static class ConversionKeys
{
    private static readonly SettingKey[] Target =
    [
        new("conversion_keys.name", Text) { IsRequired = true },
        new("conversion_keys.speed", Positive(Dimension.RotationalSpeed)),
        new("conversion_keys.impeller_diameter", Length),
        new("conversion_keys.density", Positive(Dimension.Density)) { Default = "1.2 kg/m3" },
        new("conversion_keys.temperature", Temperature),
        new("conversion_keys.gas_constant", Positive(Dimension.SpecificHeat)),
        new("conversion_keys.inlet_pressure", AtLeast(Dimension.Pressure, "5 kPa")) { Default = "101325 Pa" },
        new("conversion_keys.kappa", Ratio(1.01, 1.7)),
        new("conversion_keys.exponent", Ratio(-0.5, 0.5)) { Default = "0" },
        new("conversion_keys.law", Choice("compressible", "incompressible")) { Default = "compressible" },
    ];

    public static SettingKey Convert { get; } =
        new("conversion_keys.convert", ListOf(Map(Target)));
}
